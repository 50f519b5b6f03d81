package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MirrorTest {
    @Test
    void passesOverAVendorsArchiveAndAnInstallationDisc() {
        List<String> sources = List.of(
                "cdrom://disc/ trixie",
                "http://vendor.example/ trixie",
                "http://main.example/ trixie",
                "http://main.example/ trixie-updates",
                "http://security.example/ trixie-security");

        assertThat(Mirror.of(sources))
                .contains(new Mirror("http://main.example/", Optional.of("http://security.example/")));
    }

    @Test
    void servesAnotherSuiteAndArchitectureThanTheHosts() {
        Mirror mirror = Mirror.of(List.of("http://main.example/ stable")).orElseThrow();

        assertThat(mirror.sources(Suite.BOOKWORM, Architecture.ARM64).lines())
                .allMatch(line -> line.contains("arch=arm64") && line.contains("signed-by=" + Mirror.KEYRING))
                .map(line -> line.replaceFirst(".*] ", ""))
                .containsExactly("http://main.example/ bookworm main", "http://main.example/ bookworm-backports main");
    }

    @Test
    void anotherDistributionHasNone() {
        assertThat(Mirror.of(List.of("http://main.example/ noble-updates", "W: a warning of apt")))
                .isEmpty();
    }
}
