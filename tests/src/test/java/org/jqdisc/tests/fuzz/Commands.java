package org.jqdisc.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jqdisc.cli.tc.TcFlags;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.tests.tc.DrawnCommands;
import org.jqdisc.tests.tc.DrawnCommands.Drawn;

/** Commands in tc's grammar and their words, for the targets that read those. */
final class Commands {
    static final List<Drawn> NODES = DrawnCommands.nodes();

    /** Each is at or beyond the end of some unit's range. */
    static final List<String> EXTREMES = Lexer.split("""
            0 1 -1 65535 65536 2147483648 4294967295 4294967296 9223372036854775807 18446744073709551615 1e99 1e-99
            0% 100% 1ns 4295s 9223372036s 8bit 35gbit 9e6tbps 4gb ffff:ffff""");

    static final List<String> FILTER_PLACES = List.of(
            "qdisc add dev d0 root handle 1: htb",
            "class add dev d0 parent 1: classid 1:1 htb rate 1mbit",
            "qdisc add dev d0 clsact",
            "qdisc add dev d1 ingress_block 1 egress_block 2 clsact");

    /** What is the grammar's own, and so in no declaration. */
    private static final String OF_THE_GRAMMAR = """
            -s -d -j -p -color=auto -n a qdisc show dev d0 parent 1:1 handle 2: invisible
            -g class show dev d0 qdisc 1: classid 1:1
            -ts monitor
            -force -batch file
            help htb
            filter u32 help
            delete if_present dev d0 root
            link dev d0 handle 1: pfifo
            class delete dev d0 classid 1:1
            replace dev d0 root estimator 1s 8s stab linklayer atm overhead 1 mpu 64 mtu 1500 tsize 128 pfifo
            replace dev d0 root tbf rate 50% burst 10k/8 latency 5ms
            filter show dev d0 ingress protocol ip pref 1 chain 2
            filter get block 1 pref 1 handle 800::800 u32
            filter delete if_present dev d0 pref 1 handle 1 flower
            filter add block 1 estimator 1s 8s handle 2: u32 divisor 256
            filter change block 1 pref 1 handle 2:1:3 u32 ht 2: sample ip dst 10.0.0.1 divisor 16 order 3 link 3: match u8 0 0""";

    private Commands() {}

    static Stream<String> filters() {
        return Stream.concat(
                DrawnCommands.filters().stream(),
                OF_THE_GRAMMAR.lines().filter(line -> line.matches("filter (add|change).*")));
    }

    static Stream<String> all() {
        return Stream.of(NODES.stream().map(Drawn::command), DrawnCommands.filters().stream(), OF_THE_GRAMMAR.lines())
                .flatMap(Function.identity());
    }

    /** Each number of each kind, after each keyword, takes every extreme value in turn. */
    static Stream<String> withExtremes(Stream<String> commands) {
        Set<List<String>> done = new HashSet<>();
        List<String> kinds = Stream.concat(Kinds.names().stream(), Classifiers.names().stream())
                .toList();
        List<String> varied = new ArrayList<>();
        commands.map(Lexer::split).forEach(words -> {
            String kind = words.stream().filter(kinds::contains).findFirst().orElse("");
            int keyword = 0;
            for (int at = 0; at < words.size(); at++) {
                if (!Character.isDigit(words.get(at).charAt(0))) {
                    keyword = at;
                } else if (done.add(List.of(
                        at > words.indexOf(kind) ? kind : "",
                        words.get(0),
                        words.get(keyword),
                        "" + Math.min(at - keyword, 4)))) {
                    List<String> changed = new ArrayList<>(words);
                    for (String extreme : EXTREMES) {
                        changed.set(at, extreme);
                        varied.add(String.join(" ", changed));
                    }
                }
            }
        });
        return varied.stream();
    }

    static Stream<String> dictionary() {
        Stream<String> declared = Kinds.all().stream()
                .flatMap(kind -> Stream.of(kind.qdiscSchema(), kind.classSchema()))
                .filter(Objects::nonNull)
                .flatMap(schema -> OptionWords.keywords(schema).stream());
        Stream<String> used = all().flatMap(command -> Lexer.split(command).stream())
                .filter(word -> Character.isLetter(word.charAt(0)));
        return Stream.of(declared, used, TcFlags.NAMES.stream(), EXTREMES.stream())
                .flatMap(Function.identity())
                .map(word -> " " + word + " ");
    }

    /** A program's arguments: any bytes but NUL. A lone comma stands for an empty one. */
    static List<String> arguments(byte[] input) {
        return Stream.of(new String(input, UTF_8).split("[ \0]"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.equals(",") ? "" : word)
                .toList();
    }

    /** netem looks for a table of jitter in TC_LIB_DIR, which scripts/fuzz leaves empty. Only this leads out of it. */
    static boolean mayNameFile(byte[] input) {
        return new String(input, ISO_8859_1).replace("\0", "").contains("../");
    }
}
