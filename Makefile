# Each target first installs the Debian packages that it lacks, after naming them.

MVN = mvn --batch-mode --no-transfer-progress
BUILT = cli/target/built

# Directories count as inputs, so that removing a file rebuilds too.
INPUTS := pom.xml $(wildcard */pom.xml) scripts/list-classes $(shell find */src/main)
SCRIPTS = $(shell grep -rlIE '^.(!.*\b(ba)?sh\b| shellcheck shell=)' .ci bin packaging scripts $(wildcard */src))

.PHONY: help build demo dist library check it test test-image lint format reference bench fuzz soak clean shellcheck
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

# TDC=DIR adds the kernel's own test cases (tc-tests/qdiscs in its source, and the folders beside it), BATCHES=DIR adds batch
# files to compare with tc, FORKS=N runs N test classes at once, and KERNEL=6.12 leaves out the other kernel where a test takes both.
TEST_OPTIONS = $(if $(TDC),'-Djqdisc.tdc=$(abspath $(TDC))') $(if $(FORKS),-Djqdisc.forks=$(FORKS)) \
    $(if $(BATCHES),'-Djqdisc.scripts=$(abspath $(BATCHES))') $(if $(KERNEL),-Djqdisc.kernels=$(KERNEL))

# CloneIT makes the Javadoc.
TEST_MVN = $(MVN) -Dmaven.javadoc.skip -Dmaven.source.skip $(TEST_OPTIONS)

# Podman is needed only where DOCKER_HOST names no other engine.
ENGINE = $(if $(DOCKER_HOST),,setup-test-image)

check: setup-test shellcheck ## Run the linters and the tests that need no virtual machine, compiling only what has changed
	scripts/check $(TEST_MVN)
	@touch $(BUILT)

it: setup-test ## Run one test class: T=BlueIT or T=BlueIT#method, and perhaps KERNEL=6.12
	@scripts/one-test '$(T)' $(TEST_MVN) --quiet

test: setup-test $(if $(filter no,$(IMAGE)),,$(ENGINE)) shellcheck clean ## Run the linters and all tests, those in virtual machines and containers included
	scripts/all-tests $(TEST_MVN)
	@touch $(BUILT)

# It cleans first, since Error Prone sees only what is compiled afresh.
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

test-image: setup-build $(ENGINE) ## Build and test only the Dockerfile's image, on DOCKER_HOST or on podman
	scripts/with-engine scripts/one-test ImageIT $(TEST_MVN)

fuzz: build ## Fuzz the parsers with Jazzer; SECONDS_EACH=N and TARGETS='a b' narrow it
	@scripts/fuzz $(if $(SECONDS_EACH),--seconds $(SECONDS_EACH)) $(TARGETS)

soak: setup-soak ## Run the contract tests and a storm on debug builds of 7.3 and 6.12 (KERNEL=7.3 SEED=N ROUNDS=N)
	@scripts/soak

clean: ## Remove everything that was built in this checkout
	rm -rf target */target dist

shellcheck:
	shellcheck $(SCRIPTS)

setup-%:
	@scripts/setup $*
