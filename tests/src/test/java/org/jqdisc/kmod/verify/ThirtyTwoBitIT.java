package org.jqdisc.kmod.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Level 2 of the cross-check with the cores as i386 code. They run in a guest, since not every host can run that. */
@NeedsGuest
class ThirtyTwoBitIT {
    private static final long EVENTS = Long.getLong("jqdisc.events", 100_000);
    private static final Algorithm BLUE = Algorithms.named(List.of("blue")).get(0);
    private static final String FLAGS =
            "-m32 -std=gnu11 -O1 -fno-strict-aliasing -ffreestanding -nostdlib -static -fno-pic"
                    + " -fno-stack-protector -minline-all-stringops -fsanitize=undefined -fsanitize-undefined-trap-on-error"
                    + " -o harness harness.c";

    @ParameterizedTest
    @MethodSource("org.jqdisc.kmod.Algorithms#all")
    void coreAgreesWithItsModel(Algorithm algorithm) throws IOException {
        assertThat(eventsThatAgree(algorithm, CheckSources.harness(algorithm))).isGreaterThanOrEqualTo(EVENTS);
    }

    @Test
    void aProductThatNeedsA64BitLongIsFound() {
        SourceTree faulty = blueWith("(u64)opt->freeze * NSEC_PER_USEC", "opt->freeze * NSEC_PER_USEC");

        assertThatThrownBy(() -> eventsThatAgree(BLUE, faulty)).hasMessageContaining("params.freeze is");
    }

    @Test
    void aDivisionThatNeedsLibgccIsFound() {
        SourceTree faulty = blueWith("div64_u64(waited - 1, period)", "(waited - 1) / period");

        assertThatThrownBy(() -> eventsThatAgree(BLUE, faulty)).hasMessageContaining("__udivdi3");
    }

    private static SourceTree blueWith(String sound, String faulty) {
        SourceTree tree = CheckSources.harness(BLUE);
        return tree.with("blue_core.h", tree.files().get("blue_core.h").replace(sound, faulty));
    }

    private static long eventsThatAgree(Algorithm algorithm, SourceTree harness) throws IOException {
        try (Guest guest = Guest.on(Kernels.DEFAULT)) {
            Path directory = guest.directory();
            harness.with("platform.h", Resources.text(ThirtyTwoBitIT.class, "i386.h"))
                    .writeTo(directory);
            HostProgram.Outcome built = HostProgram.find("gcc", "gcc").attempt(directory, List.of(FLAGS.split(" ")));
            assertThat(built.status()).as(built.output()).isZero();
            try (var writer =
                    new TraceWriter(FrameLayout.of(algorithm), Files.newOutputStream(directory.resolve("events")))) {
                new CoreCheck(algorithm, 1, EVENTS).mixedTraffic(writer);
            }

            guest.sh("./harness <events >trace");

            var replay = new Replay(algorithm, event -> {});
            try (InputStream trace = Files.newInputStream(directory.resolve("trace"))) {
                replay.play(trace);
            }
            return replay.events();
        }
    }
}
