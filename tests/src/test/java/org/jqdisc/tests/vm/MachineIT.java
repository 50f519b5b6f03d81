package org.jqdisc.tests.vm;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;
import org.jqdisc.vm.VmException;
import org.junit.jupiter.api.Test;

/** What the Java interface offers beyond {@code jqdisc vm}. */
@NeedsGuest
class MachineIT {
    @Test
    void theTimeLimitEndsARun() {
        Machine machine = Machine.builder(new Kernels(Cache.standard(), System.err::println).resolve("6.12"))
                .timeout(Duration.ofSeconds(1))
                .build();
        OutputStream nowhere = OutputStream.nullOutputStream();

        assertThatThrownBy(() -> machine.run(List.of("sleep", "600"), InputStream.nullInputStream(), nowhere, nowhere))
                .isInstanceOf(VmException.class)
                .hasMessageContaining("within 1 s");
    }
}
