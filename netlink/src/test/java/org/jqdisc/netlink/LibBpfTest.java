package org.jqdisc.netlink;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class LibBpfTest {
    @Test
    void aMissingLibraryIsNamedWithItsPackage() {
        assertThatThrownBy(() -> new LibBpf("libbpf.so.999"))
                .isInstanceOf(NetlinkException.class)
                .hasMessageContaining("libbpf.so.999")
                .hasMessageContaining("install the Debian package libbpf1");
    }
}
