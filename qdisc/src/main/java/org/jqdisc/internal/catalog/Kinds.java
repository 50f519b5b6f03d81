package org.jqdisc.internal.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.text.Lexer;
import org.jspecify.annotations.Nullable;

/**
 * Finds kinds by name. The kind {@code fq_codel} is the constant {@code KIND} of the class {@code FqCodel}
 * in {@link org.jqdisc.kind}, which is loaded only when a command meets that kind.
 */
public final class Kinds {
    private static final List<String> NAMES = Lexer.split("""
            bfifo blue cake cake_mq cbs choke clsact codel curvy_red drr dualpi2 dualpi2x etf ets fq fq_codel fq_pie
            gred gsp hfsc hhf htb ingress mq mqprio multiq netem noqueue pfifo pfifo_fast pfifo_head_drop pie plug
            prio qfq red sfb sfq skbprio taprio tbf""");

    private static final Map<String, KindSpec> LOADED = new ConcurrentHashMap<>();

    private Kinds() {}

    /** The declared kind, or one without options if there is no declaration. */
    public static KindSpec named(String name) {
        KindSpec kind = find(name);
        if (kind != null) {
            return kind;
        }
        // Linux has retired these two, but on an older kernel their classes and filters must still be found.
        return switch (name) {
            case "cbq" -> KindSpec.unknown(name, NAMES).with(KindTrait.FILTERS_IN_CLASSES, KindTrait.FIXED_CLASSES);
            case "atm" -> KindSpec.unknown(name, NAMES).with(KindTrait.FILTERS_IN_CLASSES);
            default -> KindSpec.unknown(name, NAMES);
        };
    }

    /** The declared kind, or the complaint that there is none. */
    public static KindSpec declared(String name) {
        KindSpec kind = find(name);
        if (kind == null) {
            throw named(name).notKnown();
        }
        return kind;
    }

    public static @Nullable KindSpec find(String name) {
        KindSpec kind = LOADED.get(name);
        if (kind == null && NAMES.contains(name)) {
            kind = load(name);
            LOADED.put(name, kind);
        }
        return kind;
    }

    public static List<KindSpec> all() {
        List<KindSpec> kinds = new ArrayList<>();
        for (String name : NAMES) {
            kinds.add(named(name));
        }
        return kinds;
    }

    public static List<String> names() {
        return List.copyOf(NAMES);
    }

    private static KindSpec load(String name) {
        StringBuilder className = new StringBuilder("org.jqdisc.kind.");
        for (int i = 0; i < name.length(); i++) {
            boolean startsWord = i == 0 || name.charAt(i - 1) == '_';
            if (name.charAt(i) != '_') {
                className.append(startsWord ? Character.toUpperCase(name.charAt(i)) : name.charAt(i));
            }
        }
        try {
            return (KindSpec)
                    Class.forName(className.toString()).getField("KIND").get(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(className + " is missing, or has no public constant KIND", e);
        }
    }
}
