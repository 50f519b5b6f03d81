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
    /** In the order of the help. Each has its line in {@link #find}. */
    private static final List<String> DECLARED = Lexer.split("""
    gact mirred skbedit police connmark bpf csum ct ctinfo gate ife mpls nat pedit sample simple skbmod
    tunnel_key vlan""");

    /** These ran targets of iptables. Linux 6.8 dropped them. */
    private static final List<String> RETIRED = List.of("ipt", "xt");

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
        return new ArrayList<>(DECLARED);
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
            case "bpf" -> BpfAction.KIND;
            case "csum" -> Csum.KIND;
            case "ct" -> Ct.KIND;
            case "ctinfo" -> CtInfo.KIND;
            case "gate" -> Gate.KIND;
            case "ife" -> Ife.KIND;
            case "mpls" -> Mpls.KIND;
            case "nat" -> Nat.KIND;
            case "pedit" -> Pedit.KIND;
            case "sample" -> Sample.KIND;
            case "simple" -> Simple.KIND;
            case "skbmod" -> SkbMod.KIND;
            case "tunnel_key" -> TunnelKey.KIND;
            case "vlan" -> Vlan.KIND;
            default -> null;
        };
    }

    static boolean startsAnAction(String word) {
        return DECLARED.contains(word) || RETIRED.contains(word) || Verdict.startsWith(word);
    }

    /** Takes a kind's name. A verdict stands for gact, and is left for that to take. */
    static ActionSpec takeKind(Words words) {
        String name = Verdict.startsWith(words.peek()) ? "gact" : words.argument("an action, such as drop");
        ActionSpec kind = find(name);
        if (kind != null) {
            return kind;
        }
        if (RETIRED.contains(name)) {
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
