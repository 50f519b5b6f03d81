package org.jqdisc.tests.dist;

import static org.assertj.core.api.Assertions.assertThat;

import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Shell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code scripts/setup} on systems that lack a JDK, with an apt-get that only prints its arguments. */
class SetupIT {
    @ParameterizedTest
    @CsvSource({"debian, 12, true", "debian, 13, true", "debian, 11, false", "ubuntu, 24.04, false", "fedora, 13, false"
    })
    void installsOnDebianAndElsewhereNamesWhatIsMissingAndStops(String id, String version, boolean installs) {
        try (var sandbox = Namespace.create()) {
            Result result = sandbox.run("""
                    set -e
                    printf 'ID=%s\\nVERSION_ID="%s"\\n' >os-release
                    printf '#!/bin/sh\\necho apt-get "$@"\\n' >apt-get; chmod +x apt-get
                    export PATH="$PWD:$PATH" JAVA_HOME=/nonexistent
                    unshare --mount sh -ec 'mount --bind os-release /etc/os-release; "$0" build' %s
                    """.formatted(id, version, Shell.quote(Packages.CHECKOUT + "/scripts/setup")));

            assertThat(result.out()).contains("missing: default-jdk-headless");
            assertThat(result.out().contains("apt-get install")).isEqualTo(installs);
            assertThat(result.err().contains("nothing was installed")).isEqualTo(!installs);
            assertThat(result.status()).isEqualTo(installs ? 0 : 1);
        }
    }
}
