package org.jqdisc.cli.lab;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.lab.scenario.Overrides;
import org.jqdisc.lab.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The part of a command line that names a scenario, changes it, or stands in for one. */
final class ScenarioOptions {
    private final Map<String, String> settings = new LinkedHashMap<>();

    @Parameters(arity = "0..1", paramLabel = "NAME|FILE", description = "A built-in scenario, or a YAML file.")
    @Nullable
    String nameOrFile;

    @Option(names = "--qdisc", order = 4, paramLabel = "QDISC", description = "A qdisc in tc's words. May be repeated.")
    List<String> qdiscs = new ArrayList<>();

    @Option(
            names = "--flows",
            order = 3,
            paramLabel = "FLOWS",
            split = ",",
            description = "Groups of flows: CC[:COUNT][:ecn] or udp:RATE[:ect0|ect1].")
    List<String> flows = new ArrayList<>();

    @Option(
            names = "--sweep",
            order = 9,
            paramLabel = "NAME=VALUES",
            description = "Values for a variable or setting, such as rtt=5ms,20ms. May be repeated.")
    List<String> sweeps = new ArrayList<>();

    @Option(names = "--only", order = 10, paramLabel = "LABEL", description = "Run only this qdisc. May be repeated.")
    List<String> only = new ArrayList<>();

    @Option(names = "--rate", order = 1, paramLabel = "RATE", description = "The link's rate.")
    void rate(String rate) {
        settings.put("rate", rate);
    }

    @Option(names = "--rtt", order = 2, paramLabel = "TIME", description = "The round-trip time without a queue.")
    void rtt(String rtt) {
        settings.put("rtt", rtt);
    }

    @Option(names = "--duration", order = 5, paramLabel = "TIME", description = "A run's length (default: 20s).")
    void duration(String duration) {
        settings.put("duration", duration);
    }

    @Option(
            names = "--warmup",
            order = 6,
            paramLabel = "TIME",
            description = "How much of it is not measured (default: a quarter).")
    void warmup(String warmup) {
        settings.put("warmup", warmup);
    }

    @Option(names = "--repeats", order = 7, paramLabel = "N", description = "How often to run each point.")
    void repeats(String repeats) {
        settings.put("repeats", repeats);
    }

    @Option(names = "--gso", order = 8, description = "Let TCP's large packets reach the qdisc whole.")
    void gso(boolean gso) {
        settings.put("gso", String.valueOf(gso));
    }

    Scenario load() {
        var overrides = new Overrides(settings, qdiscs, flows, sweeps, only);
        return nameOrFile == null ? Scenario.of(overrides) : Scenario.load(nameOrFile, overrides);
    }
}
