package org.jqdisc.internal.grammar;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.Estimator;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.ClassIds;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The words after the verb of a filter command. */
public final class FilterGrammar {

    /** What the words are for, which decides what may follow the keywords. */
    public enum Purpose {
        /** A supported kind, with its options. */
        CONFIGURE,
        /** Any kind, to get or delete a filter. */
        NAME,
        /** Nothing. */
        LIST
    }

    private final Words words;
    private final Set<String> given = new HashSet<>();
    private @Nullable Attachment place;
    private @Nullable Handle parent;
    private @Nullable String handle;
    private @Nullable Long chain;
    private @Nullable Estimator estimator;
    private int protocol;
    private int priority;

    private FilterGrammar(Words words) {
        this.words = words;
    }

    /** Takes all remaining words. */
    public static RuleRequest parse(Words words, Purpose purpose) {
        var grammar = new FilterGrammar(words);
        boolean more = true;
        while (more) {
            more = grammar.takePlace() || grammar.takeSetting();
        }
        Rule rule = grammar.takeRule(purpose);
        if (grammar.place == null) {
            throw new IllegalArgumentException("the command names no device; add \"dev NAME\" or \"block NUMBER\"");
        }
        var wanted = new RuleRequest(grammar.place, grammar.protocol, grammar.priority, null, grammar.estimator, rule);
        wanted = grammar.parent == null ? wanted : wanted.parent(grammar.parent);
        return grammar.chain == null ? wanted : wanted.chain(grammar.chain);
    }

    /** Takes {@code [handle HANDLE] KIND [OPTION...]}. */
    public static Rule parseRule(Words words) {
        String handle = words.take("handle") ? words.argument("a handle") : null;
        return Classifiers.named(words.argument("a kind, such as u32")).rule().parse(handle, 0, words);
    }

    private boolean takePlace() {
        if (words.take("dev")) {
            once("device or block");
            place = Attachment.ofDevice(words.argument("a device's name"));
        } else if (words.take("b[lock]")) {
            once("device or block");
            place = Attachment.ofBlock(Numbers.take("block", NUMBER, Numbers.MAX_U32, words));
        } else if (words.take("root")) {
            setParent(Handle.ROOT);
        } else if (words.take("ingress")) {
            setParent(Attachment.INGRESS);
        } else if (words.take("egress")) {
            setParent(Attachment.EGRESS);
        } else if (words.take("parent")) {
            setParent(ClassIds.CLASS_ID.read(words));
        } else {
            return false;
        }
        return true;
    }

    private boolean takeSetting() {
        if (words.take("handle")) {
            once("handle");
            handle = words.argument("a handle");
        } else if (words.take("p[reference]") || words.take("pri[ority]")) {
            once("priority");
            priority = (int) Numbers.take("priority", NUMBER, Numbers.MAX_U16, words);
        } else if (words.take("pro[tocol]")) {
            once("protocol");
            protocol = EtherTypes.take(words);
        } else if (words.take("c[hain]")) {
            once("chain");
            chain = Numbers.take("chain", NUMBER, Numbers.MAX_U32, words);
        } else if (words.take("e[stimator]")) {
            estimator = new Estimator(Time.MICROSECONDS.read(words), Time.MICROSECONDS.read(words));
        } else {
            return false;
        }
        return true;
    }

    private @Nullable Rule takeRule(Purpose purpose) {
        if (!words.hasNext()) {
            if (handle != null && purpose != Purpose.LIST) {
                throw new IllegalArgumentException(
                        "each kind reads a handle in its own way; add the kind, such as u32");
            }
            return null;
        }
        if (purpose == Purpose.LIST) {
            throw Verbs.unexpected(words.peek(), Classifiers.COMMAND_KEYWORDS, "filter");
        }
        Rule rule = Classifiers.named(words.next()).rule();
        // Scripts often delete with the words that added. The kernel ignores those, so we need not know them.
        boolean ignoresOptions = purpose == Purpose.NAME
                && Classifiers.isKnownToTc(rule.kind())
                && !rule.classifier().hooks().knowsEveryOption();
        return rule.parse(handle, protocol, ignoresOptions ? new Words(List.of()) : words);
    }

    private void setParent(Handle chosen) {
        once("parent (root, ingress, egress or parent)");
        parent = chosen;
    }

    private void once(String what) {
        if (!given.add(what)) {
            throw new IllegalArgumentException("the command names more than one " + what + "; keep one");
        }
    }
}
