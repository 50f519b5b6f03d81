package org.jqdisc.internal.grammar;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Estimator;
import org.jqdisc.SizeTable;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The words after the verb of a command that alters a qdisc or class. */
public final class AlterationGrammar {
    public static final List<String> QDISC_KEYWORDS =
            List.of("dev", "root", "parent", "handle", "estimator", "stab", "ingress_block", "egress_block");
    public static final List<String> CLASS_KEYWORDS = List.of("dev", "root", "parent", "classid", "estimator");

    private final boolean isClass;
    private final Words words;
    private final Places places = new Places();
    private @Nullable Estimator estimator;
    private @Nullable SizeTable sizeTable;
    private @Nullable Long ingressBlock;
    private @Nullable Long egressBlock;

    private AlterationGrammar(boolean isClass, Words words) {
        this.isClass = isClass;
        this.words = words;
    }

    /** Takes all remaining words. */
    public static NodeRequest parse(boolean isClass, Words words, LinkSpeeds devices) {
        var grammar = new AlterationGrammar(isClass, words);
        boolean more = true;
        while (more) {
            more = grammar.places.take(words) || grammar.takeHandle() || grammar.takeExtra();
        }
        KindSpec kind = grammar.takeKind();
        NodeRequest wanted = grammar.wanted(kind);
        if (kind == null) {
            return wanted;
        }
        words.setLinkSpeed(devices.speedOf(wanted.device()));
        KindOptions options = (isClass ? kind.classOptions() : kind.options()).parse(words);
        return wanted.options(options);
    }

    private boolean takeHandle() {
        if (words.take("handle")) {
            if (isClass) {
                throw new IllegalArgumentException("a class has no handle; write \"classid\" instead");
            }
            places.setHandle(Places.qdiscHandle(words.argument("a handle, such as 1:")));
            return true;
        }
        if (isClass && words.take("classid")) {
            places.setHandle(Handle.parse(words.argument("a class's id, such as 1:10")));
            return true;
        }
        return false;
    }

    private boolean takeExtra() {
        if (words.peek().equals("ingress")) {
            return false;
        }
        if (words.take("e[stimator]")) {
            Duration interval = Time.MICROSECONDS.read(words);
            estimator = new Estimator(interval, Time.MICROSECONDS.read(words));
        } else if (words.take("s[tab]")) {
            sizeTable = SizeTableGrammar.parse(words);
        } else if (words.take("i[ngress_block]")) {
            ingressBlock = Count.NUMBER.read(words);
        } else if (words.take("eg[ress_block]")) {
            egressBlock = Count.NUMBER.read(words);
        } else {
            return false;
        }
        return true;
    }

    private @Nullable KindSpec takeKind() {
        if (words.take("h[elp]")) {
            throw new HelpWanted(null);
        }
        if (!words.hasNext()) {
            return null;
        }
        KindSpec kind = Kinds.named(words.next());
        if (kind.origin() == KindSpec.Origin.UNKNOWN && (isClass || words.hasNext())) {
            List<String> expected = new ArrayList<>(Kinds.names());
            expected.addAll(isClass ? CLASS_KEYWORDS : QDISC_KEYWORDS);
            throw new IllegalArgumentException(Printable.quote(kind.name()) + " is neither a keyword nor a known kind; "
                    + Spelling.suggest(kind.name(), expected, "\"jqdisc qdisc help\" lists both"));
        }
        if (words.hasNext() && words.remaining().contains("help")) {
            throw new HelpWanted(kind);
        }
        return kind;
    }

    private NodeRequest wanted(@Nullable KindSpec kind) {
        String device = places.device();
        if (device == null) {
            throw new IllegalArgumentException("the command names no device; add \"dev NAME\" before the kind");
        }
        // Such kinds are places as well, and have one fixed handle.
        boolean ingress = !isClass && kind != null && kind.has(KindTrait.AT_INGRESS);
        if (ingress) {
            places.setParent(Handle.INGRESS);
        }
        NodeRequest wanted = NodeRequest.of(isClass, device)
                .parent(places.parent())
                .handle(ingress ? Handle.of(Handle.INGRESS.major(), 0) : places.handle());
        wanted = estimator == null ? wanted : wanted.estimator(estimator);
        wanted = sizeTable == null ? wanted : wanted.sizeTable(sizeTable);
        wanted = ingressBlock == null ? wanted : wanted.ingressBlock(ingressBlock);
        return egressBlock == null ? wanted : wanted.egressBlock(egressBlock);
    }
}
