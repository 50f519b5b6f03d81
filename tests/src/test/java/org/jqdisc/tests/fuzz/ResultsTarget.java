package org.jqdisc.tests.fuzz;

import java.io.ByteArrayInputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.lab.report.Table;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Packets;
import org.jqdisc.lab.result.ResultFiles;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;
import org.jqdisc.lab.result.Series;

/** Saved results of the lab, through to their table. Those that are accepted must be the same when saved again. */
final class ResultsTarget implements Target {
    private static final List<String> ODD_VALUES =
            List.of("null", "0", "-1", "1e308", "1e999", "9223372036854775807", "\"NaN\"", "\"\\u001b\"", "[]", "{}");
    private static final Pattern KEY_AND_SCALAR = Pattern.compile("(\"\\w+\":\\[?)(\"\\w*\"|[\\d.]+)");

    @Override
    public boolean accepts(byte[] input) {
        Results results;
        try {
            results = ResultFiles.read(
                    "results.json", TextFiles.read("results.json", new ByteArrayInputStream(input), input.length));
        } catch (IllegalArgumentException e) {
            Oracle.requireCleanError(e.getMessage(), input);
            return false;
        }
        Oracle.requireHarmless(Table.of(results).text());
        String saved = ResultFiles.toJson(results);
        Oracle.require(ResultFiles.read("saved", saved).equals(results), "saved results are the same results", saved);
        return true;
    }

    @Override
    public Stream<byte[]> seeds() {
        String json = example();
        Set<String> done = new HashSet<>();
        Stream<String> odd = KEY_AND_SCALAR
                .matcher(json)
                .results()
                .filter(member -> done.add(member.group(1)))
                .flatMap(member -> ODD_VALUES.stream()
                        .map(value -> json.substring(0, member.start(2)) + value + json.substring(member.end())));
        return Stream.concat(Stream.of(json), odd).map(Target::bytes);
    }

    @Override
    public Stream<String> dictionary() {
        return Stream.concat(
                ODD_VALUES.stream(), KEY_AND_SCALAR.matcher(example()).results().map(member -> member.group(1)));
    }

    /** One of each part that results can have. */
    static String example() {
        var packets = new Packets(9, 1, 2, new Packets.Delay(1, 2, 3, 4, List.of(1.0)));
        var transfers = new Measures.Transfers(1, 2, 3);
        var first = new Measures.Group(
                "a", 1, List.of(1.0), packets, Map.of("ce", new Packets(1, 0, 0, null)), 0, transfers);
        var second = new Measures.Group("b", 2, List.of(2.0), new Packets(0, 0, 0, null), Map.of(), 0, null);
        var series = new Series(List.of(1.0), List.of(new Series.Line("delay", "ms", "a", List.of(1.0))), List.of());
        var measures = new Measures(
                0.9,
                1.0,
                0,
                0.1,
                packets,
                new Measures.Drops(1, 1),
                List.of(first, second),
                Map.of("drops", 1L),
                Map.of("prob", 0.5),
                Map.of(),
                series);
        var setup = new Run.Setup("k", "l", 1, 2, Map.of(), Map.of());
        List<Run> runs = List.of(
                new Run(0, "pie", "pie", Map.of("n", "1"), 1, setup, null, measures),
                new Run(1, "pie", "pie", Map.of("n", "2"), 1, setup, "why", null));
        return ResultFiles.toJson(new Results(Results.FORMAT, "s", "t", "d", runs.size(), runs));
    }
}
