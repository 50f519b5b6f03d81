package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.classifier.flower.Flower;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Finds kinds of filter by name. Each is loaded only when a command meets it. */
public final class Classifiers {
    /** The keywords of a filter command, which may stand where a kind does. */
    public static final List<String> COMMAND_KEYWORDS =
            Lexer.split("dev block root ingress egress parent protocol priority preference chain handle estimator");

    /** In the order of the help. */
    private static final List<String> KNOWN_TO_TC =
            Lexer.split("u32 fw matchall basic bpf cgroup flow flower route rsvp rsvp6 tcindex");

    private Classifiers() {}

    public static @Nullable ClassifierSpec find(String name) {
        return switch (name) {
            case "u32" -> U32.KIND;
            case "fw" -> Fw.KIND;
            case "matchall" -> Matchall.KIND;
            case "basic" -> Basic.KIND;
            case "flower" -> Flower.KIND;
            case "bpf" -> BpfFilter.KIND;
            case "cgroup" -> Cgroup.KIND;
            case "flow" -> Flow.KIND;
            case "route" -> Route.KIND;
            default -> null;
        };
    }

    /** The declared kind, or one that can only be listed and deleted. */
    public static ClassifierSpec named(String name) {
        ClassifierSpec kind = find(name);
        return kind != null ? kind : ClassifierSpec.of(name, "", Undeclared.OPTIONS, Undeclared.COMMON);
    }

    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (String name : KNOWN_TO_TC) {
            if (find(name) != null) {
                names.add(name);
            }
        }
        return names;
    }

    /** The declared kinds as the end of a sentence. */
    public static String choices() {
        List<String> names = names();
        String last = names.remove(names.size() - 1);
        return String.join(", ", names) + " or " + last;
    }

    public static boolean isKnownToTc(String name) {
        return KNOWN_TO_TC.contains(name);
    }

    private static final class Undeclared implements ClassifierHooks {
        static final Declaration OPTIONS = new Declaration(Layout.struct(0), new Undeclared());

        /** A layout without attributes reads none, so these stay empty. */
        private static final AttributePath NOWHERE = attribute(0);

        static final CommonFilterOptions COMMON = new CommonFilterOptions(OPTIONS, NOWHERE, NOWHERE, null);

        @Override
        public void checkSupported(String name) {
            if (isKnownToTc(name)) {
                throw new IllegalArgumentException("adding or changing a " + name + " filter is not supported; use "
                        + choices() + ", or use tc for this one");
            }
            List<String> expected = names();
            expected.addAll(COMMAND_KEYWORDS);
            throw new IllegalArgumentException(
                    Printable.quote(name) + " is neither a keyword nor a supported kind of filter; "
                            + Spelling.suggest(name, expected, "use " + choices()));
        }

        @Override
        public boolean knowsEveryOption() {
            return false;
        }

        @Override
        public boolean isUnderstood(Values values) {
            return false;
        }
    }
}
