package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds kinds of action by name. Each is loaded only when a command meets it. */
public final class Actions {
    /** In the order of the help. */
    private static final List<String> KNOWN_TO_TC = Lexer.split("""
    gact mirred skbedit police connmark bpf csum ct ctinfo gate ife ipt mpls nat pedit sample simple skbmod
    tunnel_key vlan xt""");

    private Actions() {}

    /** The lines of help on the declared kinds. */
    public static String usage() {
        StringBuilder lines = new StringBuilder();
        for (String name : declaredNames()) {
            lines.append(requireNonNull(find(name)).usage().indent(2));
        }
        return lines.toString();
    }

    /** In the order of the help. */
    public static List<String> declaredNames() {
        List<String> names = new ArrayList<>();
        for (String name : KNOWN_TO_TC) {
            if (find(name) != null) {
                names.add(name);
            }
        }
        return names;
    }

    /** The options of the kind with this name, or null if there is no such kind. */
    public static @Nullable Schema schemaOf(String name) {
        ActionSpec kind = find(name);
        return kind == null ? null : kind.schema();
    }

    /** The lines of help on the kind with this name, or null if there is no such kind. */
    public static @Nullable String usageOf(String name) {
        ActionSpec kind = find(name);
        return kind == null ? null : kind.usage();
    }

    public static IllegalArgumentException unsupported(String kind) {
        return new IllegalArgumentException("the action " + Printable.quote(kind) + " is not supported; " + choices()
                + ", or use tc for this filter");
    }

    static @Nullable ActionSpec find(String name) {
        return switch (name) {
            case "gact" -> Gact.KIND;
            case "mirred" -> Mirred.KIND;
            case "skbedit" -> SkbEdit.KIND;
            case "police" -> Police.KIND;
            case "connmark" -> Connmark.KIND;
            default -> null;
        };
    }

    static boolean startsAnAction(String word) {
        return KNOWN_TO_TC.contains(word) || Verdict.startsWith(word);
    }

    /** Takes a kind's name. A verdict stands for gact, and is left for that to take. */
    static ActionSpec takeKind(Words words) {
        String name = Verdict.startsWith(words.peek()) ? "gact" : words.argument("an action, such as drop");
        ActionSpec kind = find(name);
        if (kind != null) {
            return kind;
        }
        if (KNOWN_TO_TC.contains(name)) {
            throw unsupported(name);
        }
        List<String> expected = declaredNames();
        expected.addAll(Verdict.keywords());
        throw new IllegalArgumentException(
                Printable.quote(name) + " is not an action; " + Spelling.suggest(name, expected, choices()));
    }

    private static String choices() {
        List<String> names = declaredNames();
        names.remove("gact");
        return "use " + String.join(", ", names) + ", drop or pass";
    }
}
