package org.jqdisc.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jqdisc.Estimator;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.valuetype.Framing;
import org.jqdisc.unit.Handle;
import org.jqdisc.unit.LinkLayer;

/** Writes trees in tc's batch syntax. */
public final class TreeWriter {
    static final String HEADING = "# jqdisc tree, format ";
    static final int FORMAT = 1;
    static final String NOT_SAVED = "not saved: ";

    private TreeWriter() {}

    /** What could not be put back, with all below it, becomes a comment and a warning. */
    public static String write(Forest forest, Consumer<String> warnings) {
        for (TreeNode part : forest.parts()) {
            Set<String> names = Unreported.uncertain(part);
            if (!names.isEmpty()) {
                warnings.accept(notReported(Unreported.inWords(names), describe(part)));
            }
        }
        forest.filters().stream()
                .filter(TreeFilter::guessesEstimator)
                .map(TreeWriter::describe)
                .distinct()
                .forEach(filter -> warnings.accept(notReported("estimator's times", filter)));
        return write(forest, UnaryOperator.identity(), warnings);
    }

    /** {@code asWritten} gives the part to write in each one's place. */
    static String write(Forest forest, UnaryOperator<TreeNode> asWritten, Consumer<String> warnings) {
        List<String> lines = new ArrayList<>(List.of(HEADING + FORMAT));
        Set<String> bare = new HashSet<>(forest.deviceNames());
        for (TreeNode part : forest.parts()) {
            if (!forest.hangsFromFlaw(part)) {
                lines.addAll(lines(asWritten.apply(part)));
                bare.remove(part.request().device());
            } else {
                omit(describe(part), part.flaw() == null ? "its parent is not saved" : part.flaw(), lines, warnings);
            }
        }
        for (TreeFilter filter : forest.filters()) {
            if (forest.canBeSaved(filter)) {
                lines.add(line(filter));
            } else {
                omit(
                        describe(filter),
                        filter.standing() == TreeFilter.Standing.ORPHANED
                                ? "it sends to a device that has gone"
                                : "jqdisc could not add it again",
                        lines,
                        warnings);
            }
        }
        for (String device : forest.deviceNames()) {
            if (bare.contains(device)) {
                lines.add(join(List.of("qdisc", "delete", "dev", device, "root")) + " # only the kernel's default");
            }
        }
        return String.join("\n", lines) + "\n";
    }

    static List<String> lines(TreeNode part) {
        List<String> lines = new ArrayList<>(List.of(line("add", part.request(), part.options())));
        part.amendments().forEach(amendment -> lines.add(line("change", part.request(), amendment)));
        return lines;
    }

    static String line(TreeFilter filter) {
        return filter.restorable()
                ? objectOf(filter) + " add " + join(filter.request().words())
                : describe(filter);
    }

    static String describe(TreeNode part) {
        return line("", part.address(), part.options().kind().options());
    }

    static String describe(TreeFilter filter) {
        RuleRequest request = filter.request();
        var address =
                new RuleRequest(request.place(), request.protocol(), request.priority(), request.chain(), null, null);
        return objectOf(filter) + " " + join(address.words()) + " "
                + escaped(filter.rule().kind());
    }

    private static String objectOf(TreeFilter filter) {
        return filter.rank().isWholeChain() ? "chain" : "filter";
    }

    private static String notReported(String names, String part) {
        return "the kernel does not report the " + names + " of " + part + "; check its line";
    }

    private static void omit(String what, String why, List<String> lines, Consumer<String> warnings) {
        String message = NOT_SAVED + what + ": " + Printable.text(why);
        lines.add("# " + message);
        warnings.accept(message);
    }

    private static String line(String verb, NodeRequest request, KindOptions options) {
        List<String> words =
                new ArrayList<>(List.of(request.isClass() ? "class" : "qdisc", verb, "dev", request.device()));
        words.remove("");
        if (!request.parent().equals(Handle.INGRESS)) {
            words.addAll(
                    request.parent().equals(Handle.ROOT)
                            ? List.of("root")
                            : List.of("parent", request.parent().toString()));
            if (!request.handle().equals(Handle.NONE)) {
                words.addAll(List.of(
                        request.isClass() ? "classid" : "handle",
                        request.handle().toString()));
            }
        }
        addExtras(request.extras(), words);
        words.add(options.kind().name());
        words.addAll(options.words());
        return join(words);
    }

    private static void addExtras(NodeRequest.Extras extras, List<String> words) {
        Estimator estimator = extras.estimator();
        if (estimator != null) {
            words.addAll(
                    List.of("estimator", Times.exact(estimator.interval()), Times.exact(estimator.timeConstant())));
        }
        SizeTable table = extras.sizeTable();
        if (table != null) {
            words.add("stab");
            if (table.linkLayer() != LinkLayer.UNSPECIFIED) {
                words.addAll(List.of("linklayer", Framing.LINK_LAYER.word(table.linkLayer())));
            }
            addUnlessZero("overhead", table.overhead(), words);
            addUnlessZero("mpu", table.mpu(), words);
            addUnlessZero("mtu", table.mtu(), words);
            addUnlessZero("tsize", table.slots(), words);
        }
        addUnlessZero("ingress_block", extras.ingressBlock(), words);
        addUnlessZero("egress_block", extras.egressBlock(), words);
    }

    private static void addUnlessZero(String keyword, long value, List<String> words) {
        if (value != 0) {
            words.addAll(List.of(keyword, Long.toString(value)));
        }
    }

    static String join(List<String> words) {
        return words.stream().map(TreeWriter::escaped).collect(Collectors.joining(" "));
    }

    /** What would mean something to a batch file or a terminal is written as the bytes of a device's name. */
    private static String escaped(String word) {
        StringBuilder safe = new StringBuilder();
        for (int at = 0; at < word.length(); at++) {
            char c = word.charAt(at);
            boolean syntax = c == '#' || (at == 0 && (c == '"' || c == '\'')) || (c == '\\' && at == word.length() - 1);
            if (syntax || Character.isISOControl(c) || Character.isSpaceChar(c) || c == '\uFFFD') {
                safe.append(HexFormat.of()
                        .withPrefix("\\x")
                        .formatHex(String.valueOf(c).getBytes(UTF_8)));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }
}
