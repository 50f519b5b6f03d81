package org.jqdisc.tests.fuzz;

import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.TextFiles;
import org.jqdisc.lab.report.Outline;
import org.jqdisc.lab.run.Shard;
import org.jqdisc.lab.scenario.BuiltInScenarios;
import org.jqdisc.lab.scenario.Overrides;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.lab.scenario.Scenario;

/** A scenario of the lab, through to its outline. A comment such as {@code #--rate 1mbit} stands for that option. */
final class ScenarioTarget implements Target {
    private static final String WITH_EVERY_KEY = """
            title: a
            description: b
            rate: {0s: 10mbit, 1s: $(2 * 1mbit + 1mbit)}
            rtt: &time 20ms
            gso: false
            duration: 4s
            warmup: 1s
            sample: 10ms
            repeats: 2
            sysctl: {tcp_sack: 0}
            sweep: {n: [1, 2]}
            qdiscs: {x: pfifo limit $(rate * rtt / 1514b - 1)}
            flows:
              t: {cc: cubic, ecn: true, count: $n, rtt: *time, size: 1mb, lifetime: 1s, every: 2s}
              u: {udp: 1mbit, ecn: ect1, packet: 100b, burst: 2, start: 1s, stagger: 1ms, stop: 3s}
            """;
    private static final String OPTIONS = """
            #--rate 5mbit
            #--sweep rtt=5ms,6ms
            #--flows reno:2:ecn
            #--flows udp:1mbit:ect0
            #--qdisc pie
            #--only pie
            #--shard 1/2
            """;
    private static final List<String> YAML = List.of(
            "\n  ", "\n- ", "---\n", "!!", "? ", "<<: ", "|\n", "*", "\"\\e", "\"\\u", "\"\\U", "%YAML 1.", "%TAG ");
    private static final List<String> SETTINGS = List.of("rate", "rtt", "duration", "warmup", "repeats");

    @Override
    public boolean accepts(byte[] input) {
        if (Commands.mayNameFile(input)) {
            return false;
        }
        Scenario scenario;
        List<Point> points;
        try {
            String text = TextFiles.read("a.yaml", new ByteArrayInputStream(input), input.length);
            Shard shard =
                    option("shard", text).stream().map(Shard::parse).findFirst().orElse(Shard.WHOLE);
            scenario = Scenario.parse("a.yaml", text, overrides(text));
            points = shard.of(scenario.points());
        } catch (IllegalArgumentException e) {
            Oracle.requireCleanError(e.getMessage(), input);
            return false;
        }
        Oracle.requireHarmless(Outline.of(scenario.title(), points));
        return true;
    }

    @Override
    public Stream<byte[]> seeds() {
        Stream<String> own = Stream.of(WITH_EVERY_KEY, OPTIONS + "title: a\n", "#--duration 9s\n" + WITH_EVERY_KEY);
        Stream<String> extreme = Pattern.compile("(?<=[ \\[(])\\d\\w*")
                .matcher(WITH_EVERY_KEY)
                .results()
                .flatMap(number -> Commands.EXTREMES.stream()
                        .map(value -> WITH_EVERY_KEY.substring(0, number.start())
                                + value
                                + WITH_EVERY_KEY.substring(number.end())));
        Stream<String> yaml = YAML.stream()
                .flatMap(piece -> Stream.of(piece + "99999999999\"\n---\n", "title: " + piece + "FFFFFFFF\"\n"));
        return Stream.of(own, extreme, yaml, BuiltInScenarios.names().stream().map(BuiltInScenarios::text))
                .flatMap(Function.identity())
                .map(Target::bytes);
    }

    @Override
    public Stream<String> dictionary() {
        return Stream.of(
                        YAML.stream(),
                        Lexer.split(WITH_EVERY_KEY + OPTIONS).stream(),
                        Commands.EXTREMES.stream(),
                        Kinds.names().stream())
                .flatMap(Function.identity());
    }

    private static Overrides overrides(String text) {
        Map<String, String> settings = new LinkedHashMap<>();
        SETTINGS.forEach(key -> option(key, text).forEach(value -> settings.put(key, value)));
        return new Overrides(
                settings, option("qdisc", text), option("flows", text), option("sweep", text), option("only", text));
    }

    private static List<String> option(String name, String text) {
        String start = "#--" + name + " ";
        return text.lines()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }
}
