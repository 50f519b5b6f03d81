package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
            linux-image-6.13.1+deb12-amd64""".split("\\s"));

    @Test
    void takesTheNewestGenericImageAndPrefersItSigned() {
        assertThat(DebianRelease.newest("6.1", ARCHIVE))
                .isEqualTo(new DebianRelease("linux-image-6.1.0-59-amd64", "linux-headers-6.1.0-59-amd64"));
    }

    @Test
    void passesOverASignedImageWhoseHeadersAreGone() {
        assertThat(DebianRelease.newest("6.12", ARCHIVE).image())
                .isEqualTo("linux-image-6.12.122+deb12-amd64-unsigned");
    }

    @Test
    void saysWhenNoImageHasHeaders() {
        assertThatThrownBy(() -> DebianRelease.newest("6.13", ARCHIVE))
                .hasMessage("apt's sources have no Linux 6.13 with its headers");
    }
}
