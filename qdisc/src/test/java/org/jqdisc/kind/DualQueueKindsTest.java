package org.jqdisc.kind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Gain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DualQueueKindsTest {
    /** The figures are those that iproute2 sends. */
    @ParameterizedTest
    @CsvSource({
        "typical_rtt 15ms max_rtt 100ms, 15000, 15000, 38, 768",
        "max_rtt 100ms, 16666, 16666, 42, 768",
        "typical_rtt 15ms, 15000, 15000, 47, 853",
        "typical_rtt 20ms max_rtt 200ms, 20000, 20000, 12, 384",
        "max_rtt 300ms, 50000, 50000, 14, 256",
        "typical_rtt 50ms max_rtt 60ms, 50000, 20000, 142, 1280",
        "max_rtt 1ms, 166, 166, 4249, 76800",
        "max_rtt 4s, 666666, 666666, 1, 19"
    })
    void roundTripTimesSetTheController(String words, long target, long tupdate, long alpha, long beta) {
        Values sent = sent("dualpi2 " + words);

        assertThat(sent.require(Dualpi2.TARGET).toNanos()).isEqualTo(1000 * target);
        assertThat(sent.require(Dualpi2.TUPDATE).toNanos()).isEqualTo(1000 * tupdate);
        assertThat(Gain.IN_256THS.toWire(sent.require(Dualpi2.ALPHA))).isEqualTo(alpha);
        assertThat(Gain.IN_256THS.toWire(sent.require(Dualpi2.BETA))).isEqualTo(beta);
    }

    /** Table 1 of the draft, whose k is the exponent of the factor. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0", "2, 2, 1", "3, 2, 2", "4, 3, 2", "5, 3, 3", "0.6, 0, 0", "100, 7, 7"})
    void appendixCPicksTheCoupling(String ratio, int reno, int cubic) {
        assertThat(sentWords("curvy_red classic_cc reno rtt_ratio " + ratio))
                .isEqualTo("coupling_factor " + (1 << reno));
        assertThat(sentWords("curvy_red classic_cc cubic rtt_ratio " + ratio))
                .isEqualTo("coupling_factor " + (1 << cubic));
    }

    @Test
    void theProfileFillsInWhatWasLeftOut() {
        assertThat(sentWords("dualpi2x profile draft00"))
                .isEqualTo("target 20ms tupdate 32ms alpha 0.32 beta 3.2 step_thresh 1ms min_qlen_step 0"
                        + " coupling_factor 2 overflow drop_dequeue scheduler time_shifted tshift 40ms"
                        + " pi_input classic pi_floor 0 step_floor 2 ramp 0s");
        assertThat(sentWords("dualpi2x scheduler wrr profile draft00 step_thresh 3p"))
                .contains("scheduler wrr", "step_thresh 3p", "target 20ms")
                .doesNotContain("step_thresh 1ms");
    }

    @ParameterizedTest
    @CsvSource({
        "dualpi2 step_thresh 3p step_thresh 500, step_thresh 500us",
        "dualpi2 step_thresh 1ms step_thresh 3packets, step_thresh 3p",
        "dualpi2 limit 0100p memlimit 30280000B, limit 100 memlimit 30280000",
        "curvy_red step_thresh 1ms step_thresh 3000b, step_thresh 3000b",
        "curvy_red step_thresh 3kb step_thresh 2msecs smoothing 1/8, smoothing 1/8 step_thresh 2ms"
    })
    void aSuffixChoosesTheUnit(String typed, String meant) {
        assertThat(sentWords(typed)).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dualpi2 metric scaled | \"metric\" is an option that only dualpi2x has",
                "dualpi2 profile draft00 | \"profile\" is an option that only dualpi2x has",
                "dualpi2 limit 0 | limit: 0 is out of range",
                "dualpi2 alpha 0.001 | alpha: 0.001 is out of range",
                "dualpi2 beta -1 | is not a gain",
                "dualpi2 beta 1e99 | out of range",
                "dualpi2 coupling_factor 0 | use 1 to 255",
                "dualpi2 classic_protection 101 | use 0% to 100%",
                "dualpi2 typical_rtt 2s max_rtt 1s | typical_rtt is above max_rtt",
                "dualpi2 max_rtt 5s | the alpha that follows from max_rtt must be",
                "dualpi2 max_rtt 100ms beta 1 | max_rtt sets beta",
                "dualpi2 step_thresh | the command ends too soon",
                "dualpi2x tupdate 99us | use 100us to 4s",
                "dualpi2x target 5s | out of range",
                "dualpi2x ramp 1ms step_thresh 3p | a ramp needs step_thresh to be a time",
                "dualpi2x metric_gain 1/3 | is not a weight",
                "dualpi2x metric_gain 1/512 | use 1 to 1/256",
                "curvy_red step_thresh 3000 | has no unit; write 3000b or 3000us",
                "curvy_red curviness 0 | use 1 to 8",
                "curvy_red scale 0 | use 100us to 4s",
                "curvy_red rtt_ratio 2 | rtt_ratio needs classic_cc",
                "curvy_red classic_cc reno coupling_factor 2 | set the same thing"
            })
    void refuses(String words, String complaint) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(words).encode(ByteOrder.nativeOrder()))
                .withMessageContaining(complaint);
    }

    @Test
    void theApiCannotSendBothStepsEither() {
        KindOptions both = parse("dualpi2x step_thresh 1ms").with(Dualpi2x.STEP_THRESH_PKTS, 3L);

        assertThatIllegalArgumentException().isThrownBy(() -> both.encode(ByteOrder.nativeOrder()));
    }

    @Test
    void binsAreHalfAnOctaveWide() {
        assertThat(QueueFields.binEnds().stream().map(Duration::toNanos))
                .hasSize(31)
                .startsWith(32_768L, 49_152L, 65_536L, 98_304L)
                .endsWith(1L << 30);
    }

    @Test
    void aPercentileLiesInItsBinAndNotBeyondTheMaximum() {
        List<Long> counts = new ArrayList<>(Collections.nCopies(DelayHistogram.BINS, 0L));
        counts.set(0, 980L);
        counts.set(3, 20L);

        assertThat(DelayHistogram.quantile(counts, 0.99, 1_000_000)).isEqualTo((65_536 + 98_304) / 2);
        assertThat(DelayHistogram.quantile(counts, 0.99, 65_636)).isEqualTo(65_586);
    }

    @Test
    void helpNamesTheHistogramAndNotEachBin() {
        assertThat(Usage.of((KindSpec) CurvyRed.KIND))
                .contains("l_delay_histogram")
                .doesNotContain("l_bin_");
    }

    private static KindOptions parse(String line) {
        var words = new Words(Lexer.split(line));
        return Kinds.named(words.next()).options().parse(words);
    }

    private static Values sent(String line) {
        Values given = parse(line).values();
        return given.schema().complete(given);
    }

    private static String sentWords(String line) {
        return String.join(" ", OptionWords.write(sent(line)));
    }
}
