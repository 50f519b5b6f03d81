package org.jqdisc.tests.release;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What programs may count on, as facts about each type. A later release may add facts, but none that is a duty. */
record Promises(SortedMap<String, SortedSet<String>> facts) {
    /** Starts a fact that binds the programs which implement a type. */
    static final String DUTY = "must implement ";

    private static final String INDENT = "  ";

    static Promises parse(String text) {
        SortedMap<String, SortedSet<String>> facts = new TreeMap<>();
        SortedSet<String> current = new TreeSet<>();
        for (String line : text.lines().filter(each -> !each.startsWith("#")).toList()) {
            if (line.startsWith(INDENT)) {
                current.add(line.strip());
            } else {
                current = new TreeSet<>();
                facts.put(line, current);
            }
        }
        return new Promises(facts);
    }

    /** A line for each promise that {@code later} does not keep. */
    List<String> brokenBy(Promises later) {
        List<String> breaks = new ArrayList<>();
        facts.forEach((type, promised) -> {
            SortedSet<String> now = later.facts.get(type);
            if (now == null) {
                breaks.add(type + " is gone");
                return;
            }
            promised.stream()
                    .filter(fact -> !fact.startsWith(DUTY) && !now.contains(fact))
                    .forEach(fact -> breaks.add(type + " lost \"" + fact + "\"" + successors(fact, promised, now)));
            if (promised.contains("can be extended")) {
                now.stream()
                        .filter(fact -> fact.startsWith(DUTY) && !promised.contains(fact))
                        .forEach(fact -> breaks.add(type + " gained \"" + fact + "\"; give it a default"));
            }
        });
        return breaks;
    }

    String text() {
        var text = new StringBuilder();
        facts.forEach((type, own) -> {
            text.append(type).append('\n');
            own.forEach(fact -> text.append(INDENT).append(fact).append('\n'));
        });
        return text.toString();
    }

    private static String successors(String lost, SortedSet<String> promised, SortedSet<String> now) {
        List<String> namesakes = now.stream()
                .filter(fact -> !fact.startsWith(DUTY) && !promised.contains(fact))
                .filter(fact -> name(fact).equals(name(lost)))
                .toList();
        return namesakes.isEmpty() ? "" : ", and now has \"" + String.join("\", \"", namesakes) + "\"";
    }

    private static String name(String fact) {
        return fact.replaceFirst("(\\(| = ).*", "").replaceFirst(".* ", "");
    }
}
