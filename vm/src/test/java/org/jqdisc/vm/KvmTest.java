package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KvmTest {
    @ParameterizedTest
    @CsvSource({
        "fpu vmx sse2, USABLE",
        "fpu svm, USABLE",
        "fpu sse2 hypervisor, ABSENT",
        "fpu svm_lock, ABSENT",
    })
    void needsBothTheDeviceAndTheProcessorsExtension(String flags, Kvm expected, @TempDir Path dev) throws IOException {
        String cpuInfo = "processor\t: 0\nflags\t\t: " + flags + "\nbugs\t\t: none\n";
        Path device = dev.resolve("kvm");

        assertThat(Kvm.of(device, cpuInfo)).isEqualTo(Kvm.ABSENT);
        assertThat(Kvm.of(Files.createFile(device), cpuInfo)).isEqualTo(expected);
    }
}
