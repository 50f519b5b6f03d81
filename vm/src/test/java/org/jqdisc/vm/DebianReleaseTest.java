package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DebianReleaseTest {
    /** The archive at a time when 6.12.122 had been built but not yet signed. */
    private static final List<String> ARCHIVE = List.of("""
            linux-image-6.1.0-9-amd64 linux-headers-6.1.0-9-amd64
            linux-image-6.1.0-59-amd64-unsigned linux-image-6.1.0-59-amd64 linux-headers-6.1.0-59-amd64
            linux-image-6.1.0-60-rt-amd64 linux-headers-6.1.0-60-rt-amd64
            linux-image-6.1.0-61-amd64-dbg linux-headers-6.1.0-61-amd64
            linux-image-6.12-amd64 linux-headers-6.12-amd64
            linux-image-6.12.121+deb12-amd64
            linux-image-6.12.122+deb12-amd64-unsigned linux-headers-6.12.122+deb12-amd64
            linux-image-6.13.1+deb12-amd64
            linux-image-7.3.4+deb13-amd64 linux-binary-7.3.4+deb13-amd64 linux-binary-unsigned-7.3.4+deb13-amd64
            linux-base-7.3.4+deb13-amd64 linux-modules-7.3.4+deb13-amd64 linux-headers-7.3.4+deb13-amd64
            linux-binary-unsigned-7.3.10+deb13-amd64 linux-base-7.3.10+deb13-amd64 linux-modules-7.3.10+deb13-amd64
            linux-headers-7.3.10+deb13-amd64 linux-headers-7.3.10+deb13-common""".split("\\s"));

    @Test
    void takesTheNewestGenericImageAndPrefersItSigned() {
        assertThat(images("6.1")).containsExactly("linux-image-6.1.0-59-amd64");
    }

    @Test
    void passesOverASignedImageWhoseHeadersAreGone() {
        assertThat(images("6.12")).containsExactly("linux-image-6.12.122+deb12-amd64-unsigned");
        assertThat(images("6.13")).isEmpty();
    }

    @Test
    void gathersTheSplitPackagesOfANewKernel() {
        assertThat(images("7.3"))
                .containsExactly(
                        "linux-binary-unsigned-7.3.10+deb13-amd64",
                        "linux-base-7.3.10+deb13-amd64",
                        "linux-modules-7.3.10+deb13-amd64");
    }

    @Test
    void aLongerNameSelectsAnOlderReleaseOrAnotherFlavour() {
        assertThat(images("7.3.4")).startsWith("linux-binary-7.3.4+deb13-amd64");
        assertThat(images("7.3.1")).isEmpty();
        assertThat(images("6.1.0-60")).isEmpty();
        assertThat(images("6.1.0-60-rt-amd64")).containsExactly("linux-image-6.1.0-60-rt-amd64");
    }

    private static List<String> images(String name) {
        return DebianRelease.among(ARCHIVE).stream()
                .filter(release -> release.answersTo(name))
                .map(DebianRelease::images)
                .findFirst()
                .orElse(List.of());
    }
}
