# Each target first installs the Debian packages that it lacks, after naming them.

MVN = mvn --batch-mode --no-transfer-progress
BUILT = cli/target/built

# Directories count as inputs, so that removing a file rebuilds too.
INPUTS := pom.xml $(wildcard */pom.xml) scripts/list-classes $(shell find */src/main)
SCRIPTS = $(shell grep -rlIE '^.(!.*\b(ba)?sh\b| shellcheck shell=)' .ci bin packaging scripts $(wildcard */src))

.PHONY: help build demo dist library it test test-image lint format reference bench fuzz soak clean shellcheck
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

dist: build ## Write a tarball and a Debian package to dist/
	@scripts/dist dist

library: setup-build ## Install the library modules, with sources and Javadoc, into Maven's local repository
	$(MVN) --quiet --projects '!cli,!tests' -Dmaven.test.skip install

# TDC=DIR adds the kernel's own qdisc test cases (tc-tests/qdiscs in its source), FORKS=N runs N test classes at once,
# and KERNEL=6.12 leaves out the other kernel where a test takes both.
TEST_OPTIONS = $(if $(TDC),'-Djqdisc.tdc=$(abspath $(TDC))') $(if $(FORKS),-Djqdisc.forks=$(FORKS)) \
    $(if $(KERNEL),-Djqdisc.kernels=$(KERNEL))

# CloneIT makes the Javadoc, and the tests that need a container engine have a target of their own.
NO_ATTACHMENTS = -Dmaven.javadoc.skip -Dmaven.source.skip

it: setup-test ## Run one test class: T=BlueIT or T=BlueIT#method, and perhaps KERNEL=6.12
	@scripts/one-test '$(T)' $(MVN) --quiet $(NO_ATTACHMENTS) $(TEST_OPTIONS)

# Both clean first: Error Prone sees only what is compiled afresh.
test: setup-test shellcheck clean ## Run the linters and all tests, those in virtual machines included
	DOCKER_HOST= $(MVN) --activate-profiles lint $(NO_ATTACHMENTS) $(TEST_OPTIONS) verify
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

test-image: $(if $(DOCKER_HOST),setup-build,setup-test-image) ## Build and test the Dockerfile's image, on DOCKER_HOST or on podman
	scripts/with-engine $(MVN) --projects tests --also-make $(NO_ATTACHMENTS) -Dtest=None \
	    -Dsurefire.failIfNoSpecifiedTests=false -Dit.test=ImageIT -Dfailsafe.failIfNoSpecifiedTests=false verify

fuzz: build ## Fuzz the parsers with Jazzer; SECONDS_EACH=N and TARGETS='a b' narrow it
	@scripts/fuzz $(if $(SECONDS_EACH),--seconds $(SECONDS_EACH)) $(TARGETS)

soak: setup-soak ## Run the contract tests and a storm on a debug kernel (SEED=N ROUNDS=N)
	@scripts/soak

clean: ## Remove everything that was built in this checkout
	rm -rf target */target dist

shellcheck:
	shellcheck $(SCRIPTS)

setup-%:
	@scripts/setup $*
