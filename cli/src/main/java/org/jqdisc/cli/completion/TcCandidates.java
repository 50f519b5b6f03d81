package org.jqdisc.cli.completion;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jqdisc.cli.common.ToolNames;
import org.jqdisc.cli.tc.ActionCommand;
import org.jqdisc.cli.tc.ChainCommand;
import org.jqdisc.cli.tc.FilterCommand;
import org.jqdisc.cli.tc.TcCommand;
import org.jqdisc.cli.tc.TcFlags;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.grammar.AlterationGrammar;
import org.jqdisc.internal.grammar.ShowGrammar;
import org.jqdisc.internal.grammar.SizeTableGrammar;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.host.NamedNamespaces;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.NetlinkConnection;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/** The words that may come next in a command in tc's grammar. */
final class TcCandidates {
    private static final List<String> TAKE_A_VALUE =
            Lexer.split("parent handle classid qdisc estimator ingress_block egress_block overhead mpu mtu tsize");

    private TcCandidates() {}

    static List<String> after(List<String> before, String begun) {
        Words words = new Words(before);
        while (words.peek().startsWith("-")) {
            String flag = words.next();
            if (isNamespaceFlag(flag)
                    || Spelling.matches("-b[atch]", flag)
                    || flag.equals("-conf")
                    || flag.equals("-cf")) {
                if (!words.hasNext()) {
                    return isNamespaceFlag(flag) ? namespaces() : List.of();
                }
                words.next();
            }
        }
        if (!words.hasNext()) {
            return begun.startsWith("-") ? TcFlags.NAMES : join(TcCommand.OBJECTS, Verbs.NAMES, ToolNames.ALL);
        }
        return before.get(before.size() - 1).equals("dev") ? devices(before) : inCommand(words);
    }

    /** The devices of the namespace that the words name. */
    static List<String> devices(List<String> before) {
        String namespace = null;
        for (int i = 1; i < before.size(); i++) {
            namespace = isNamespaceFlag(before.get(i - 1)) ? before.get(i) : namespace;
        }
        try (var connection = namespace == null
                ? NetlinkConnection.open()
                : NetlinkConnection.openIn(NamedNamespaces.file(namespace))) {
            return new Links(connection).all().stream().map(Link::name).toList();
        } catch (NetlinkException e) {
            return List.of();
        }
    }

    private static List<String> inCommand(Words words) {
        if (words.take("h[elp]")) {
            return join(TcCommand.OBJECTS, Kinds.names());
        }
        if (words.take("f[ilter]")) {
            return words.hasNext() ? FilterCandidates.inFilter(words.remaining()) : orHelp(FilterCommand.VERBS);
        }
        if (words.take("chai[n]")) {
            return words.hasNext() ? FilterCandidates.inFilter(words.remaining()) : orHelp(ChainCommand.VERBS);
        }
        if (words.take("ac[tions]")) {
            return words.hasNext() ? inActionCommand(words) : orHelp(ActionCommand.VERBS);
        }
        if (words.take("m[onitor]")) {
            return words.hasNext() ? List.of() : orHelp(List.of("file"));
        }
        return inNodeCommand(words);
    }

    private static List<String> inActionCommand(Words words) {
        Verb verb = Verbs.takeAlteration(words, false);
        if (verb == Verb.DELETE || (verb == null && words.take("g[et]"))) {
            return FilterCandidates.inKinds(words.remaining(), List.of("index"));
        }
        return verb != null
                ? FilterCandidates.inActions(words.remaining())
                : FilterCandidates.inKinds(words.remaining(), Verbs.takeShow(words) ? List.of("since") : List.of());
    }

    private static List<String> orHelp(List<String> words) {
        return join(words, List.of("help"));
    }

    private static List<String> inNodeCommand(Words words) {
        boolean isClass = words.take("c[lass]");
        if ((isClass || words.take("q[disc]")) && !words.hasNext()) {
            return orHelp(Verbs.NAMES);
        }
        if (Verbs.takeAlteration(words, !isClass) != null) {
            return inAlteration(isClass, words.remaining());
        }
        if (!Verbs.takeShow(words)) {
            return List.of("help");
        }
        List<String> keywords = isClass ? ShowGrammar.CLASS_KEYWORDS : ShowGrammar.QDISC_KEYWORDS;
        return valueComesNext(words.remaining()) ? List.of() : keywords;
    }

    private static List<String> inAlteration(boolean isClass, List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            KindSpec kind = i > 0 && words.get(i - 1).equals("dev") ? null : Kinds.find(words.get(i));
            if (kind != null) {
                String previous = i + 1 < words.size() ? words.get(words.size() - 1) : "";
                return inOptions(isClass ? kind.classSchema() : kind.qdiscSchema(), previous);
            }
        }
        if (valueComesNext(words)) {
            return List.of();
        }
        if (isClass) {
            List<String> kinds = Kinds.all().stream()
                    .filter(kind -> kind.classSchema() != null)
                    .map(KindSpec::name)
                    .toList();
            return join(AlterationGrammar.CLASS_KEYWORDS, kinds);
        }
        List<String> ofSizeTable = words.contains("stab") ? SizeTableGrammar.KEYWORDS : List.of();
        return join(AlterationGrammar.QDISC_KEYWORDS, ofSizeTable, Kinds.names());
    }

    /** The keywords and "help", unless {@code previous} calls for a value. */
    static List<String> inOptions(@Nullable Schema schema, String previous) {
        if (schema == null) {
            return List.of();
        }
        DeclaredField<?> field = previous.isEmpty() ? null : OptionWords.fieldTypedAs(previous, schema);
        if (field == null || field.role() != DeclaredField.Role.OPTION) {
            return join(OptionWords.keywords(schema), List.of("help"));
        }
        return field.unit() instanceof Choice<?> choice
                ? choice.keywords().stream().map(Spelling::inFull).toList()
                : List.of();
    }

    private static boolean valueComesNext(List<String> words) {
        return !words.isEmpty() && TAKE_A_VALUE.contains(words.get(words.size() - 1));
    }

    private static boolean isNamespaceFlag(String word) {
        return Spelling.matches("-n[etns]", word) || word.equals("--netns");
    }

    private static List<String> namespaces() {
        String[] names = new File(NamedNamespaces.DIRECTORY).list();
        return names == null ? List.of() : Stream.of(names).map(Printable::text).toList();
    }

    @SafeVarargs
    static List<String> join(List<String>... lists) {
        List<String> all = new ArrayList<>();
        for (List<String> list : lists) {
            all.addAll(list);
        }
        return all;
    }
}
