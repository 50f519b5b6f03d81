# Each target first installs the Debian packages that it lacks, after naming them.

MVN = mvn --batch-mode --no-transfer-progress
BUILT = cli/target/built

# Directories count as inputs, so that removing a file rebuilds too.
INPUTS := pom.xml $(wildcard */pom.xml) scripts/list-classes $(shell find */src/main)
SCRIPTS = $(shell grep -rlIE '^.(!.*\b(ba)?sh\b| shellcheck shell=)' .ci bin scripts $(wildcard */src))

.PHONY: help build demo test lint format reference bench fuzz soak clean shellcheck
.NOTPARALLEL:

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-11s %s\n", $$1, $$2 }' Makefile

build: $(BUILT) ## Leave a working bin/jqdisc

$(BUILT): $(INPUTS)
	@scripts/setup build
	@echo 'Building jqdisc.'
	@rm -rf cli/target/lib
	@$(MVN) --quiet --projects cli --also-make -Dmaven.test.skip package
	@touch $@

demo: setup-demo build ## Run BLUE under real TCP in a virtual machine
	@scripts/demo

# TDC=DIR adds the kernel's own qdisc test cases (tc-tests/qdiscs in its source), and FORKS=N runs N test classes at once.
TEST_OPTIONS = $(if $(TDC),'-Djqdisc.tdc=$(abspath $(TDC))') $(if $(FORKS),-Djqdisc.forks=$(FORKS))

# Both clean first: Error Prone sees only what is compiled afresh.
test: setup-test shellcheck clean ## Run the linters and all tests, those in virtual machines included
	$(MVN) --activate-profiles lint $(TEST_OPTIONS) verify
	@touch $(BUILT)

lint: setup-lint shellcheck clean ## Run shellcheck, the formatter's check, Checkstyle and Error Prone
	$(MVN) --quiet --activate-profiles lint -DskipTests package
	@touch $(BUILT)

format: setup-build ## Format all Java
	$(MVN) --quiet spotless:apply

reference: build ## Write docs/options.md from the declarations
	$(if $(JAVA_HOME),$(JAVA_HOME)/bin/)java -cp cli/target/jqdisc.jar \
	    tests/src/test/java/org/jqdisc/tests/docs/OptionReference.java >cli/target/options.md
	mv cli/target/options.md docs/options.md

bench: setup-bench build ## Compare start-up with an empty JVM, and batches and listings with tc
	@scripts/bench-startup

fuzz: build ## Fuzz the parsers with Jazzer; SECONDS_EACH=N and TARGETS='a b' narrow it
	@scripts/fuzz $(if $(SECONDS_EACH),--seconds $(SECONDS_EACH)) $(TARGETS)

soak: setup-soak ## Run the contract tests and a storm on a debug kernel (SEED=N ROUNDS=N)
	@scripts/soak

clean: ## Remove everything that was built in this checkout
	rm -rf target */target

shellcheck:
	shellcheck $(SCRIPTS)

setup-%:
	@scripts/setup $*
