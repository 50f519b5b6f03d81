package org.jqdisc.lab.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.text.Printable;

/**
 * What the command line says. It replaces parts of a scenario, or stands in for one.
 *
 * @param settings values of top-level keys, such as {@code rate}
 * @param flows each {@code CC[:COUNT][:ecn]} or {@code udp:RATE[:CODEPOINT]}
 * @param sweeps each {@code NAME=VALUE,VALUE...}
 * @param only the labels of the qdiscs to run; all if empty
 */
public record Overrides(
        Map<String, String> settings, List<String> qdiscs, List<String> flows, List<String> sweeps, List<String> only) {

    public static final Overrides NONE = new Overrides(Map.of(), List.of(), List.of(), List.of(), List.of());

    boolean isComplete() {
        return !qdiscs.isEmpty() && !flows.isEmpty() && gives("rate") && gives("rtt");
    }

    private boolean gives(String key) {
        return settings.containsKey(key) || sweeps.stream().anyMatch(sweep -> sweep.startsWith(key + "="));
    }

    Node applyTo(Node document) {
        Map<String, Node> entries = new LinkedHashMap<>(document.entries());
        Node sweep = entries.getOrDefault("sweep", new Node.Mapping(Place.option("--sweep"), Map.of()));
        Map<String, Node> variables = new LinkedHashMap<>(sweep.entries());
        for (String text : sweeps) {
            String name = addSweep(text, variables);
            if (Sweep.SETTINGS.contains(name)) {
                entries.computeIfPresent(name, (key, setting) -> Sweep.isFixed(setting) ? null : setting);
            }
        }
        settings.forEach((key, value) -> {
            Place place = Place.option("--" + key);
            if (Sweep.SETTINGS.contains(key) && variables.containsKey(key)) {
                variables.put(key, sequence(place, List.of(value)));
            } else {
                entries.put(key, new Node.Scalar(place, value));
            }
        });
        entries.put("sweep", new Node.Mapping(sweep.place(), variables));
        if (!qdiscs.isEmpty()) {
            entries.put("qdiscs", sequence(Place.option("--qdisc"), qdiscs));
        }
        if (!flows.isEmpty()) {
            entries.put("flows", groups());
        }
        return new Node.Mapping(document.place(), entries);
    }

    private static String addSweep(String text, Map<String, Node> variables) {
        Place place = Place.option("--sweep " + text);
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[1].isEmpty()) {
            throw place.mistake("write NAME=VALUE,VALUE..., such as rtt=5ms,20ms");
        }
        variables.put(parts[0], sequence(place, List.of(parts[1].split(",", -1))));
        return parts[0];
    }

    private Node groups() {
        Map<String, Node> groups = new LinkedHashMap<>();
        for (String text : flows) {
            List<String> parts = List.of(text.split(":", -1));
            String name = parts.get(0) + (parts.contains("ecn") ? "-ecn" : "");
            groups.put(groups.containsKey(name) ? name + "-" + (groups.size() + 1) : name, group(text, parts));
        }
        return new Node.Mapping(Place.option("--flows"), groups);
    }

    private static Node group(String text, List<String> parts) {
        Place place = Place.option("--flows " + text);
        List<String> values = new ArrayList<>(parts);
        Map<String, Node> fields = new LinkedHashMap<>();
        List<String> keys = List.of("cc", "count");
        if (parts.get(0).equals("udp")) {
            values.remove(0);
            keys = List.of("udp", "ecn");
        } else if (values.remove("ecn")) {
            fields.put("ecn", new Node.Scalar(place, "true"));
        }
        if (values.isEmpty() || values.size() > keys.size()) {
            throw place.mistake(
                    "write CC[:COUNT][:ecn] or udp:RATE[:CODEPOINT], such as " + Printable.quote("cubic:4:ecn"));
        }
        for (int i = 0; i < values.size(); i++) {
            fields.put(keys.get(i), new Node.Scalar(place, values.get(i)));
        }
        return new Node.Mapping(place, fields);
    }

    private static Node sequence(Place place, List<String> texts) {
        return new Node.Sequence(
                place,
                texts.stream()
                        .<Node>map(text -> new Node.Scalar(place, text.strip()))
                        .toList());
    }
}
