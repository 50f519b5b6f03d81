package org.jqdisc.internal.declare;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jqdisc.Kind;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** All that is declared about one kind. Immutable: each {@code with} method returns a copy. */
public final class KindSpec implements Kind {
    private static final Schema NOTHING = new Declaration(Layout.struct(0)).schema();

    /** Who provides a kind's module, which decides the remedy when it is missing. */
    public enum Origin {
        KERNEL,
        JQDISC,
        UNKNOWN
    }

    private final String name;
    private final String summary;
    private final Origin origin;
    private final Schema qdisc;

    // Only a copy is changed, and only before it is handed out.
    private Schema statistics = NOTHING;
    private @Nullable Schema classes;
    private Schema classStatistics = NOTHING;
    private Set<KindTrait> traits = Set.of();
    private Map<String, QueueDelays> queues = Map.of();
    private List<String> knownNames = List.of();
    private String module;

    private KindSpec(String name, String summary, Origin origin, Schema qdisc) {
        this.name = name;
        this.summary = summary;
        this.origin = origin;
        this.qdisc = qdisc;
        this.module = "sch_" + name;
    }

    /** A kind that comes with Linux. */
    public static KindSpec kernel(String name, String summary, Declaration options) {
        return new KindSpec(name, summary, Origin.KERNEL, options.schema());
    }

    /** A kind whose module jqdisc generates. */
    public static KindSpec own(String name, String summary, Declaration options) {
        return new KindSpec(name, summary, Origin.JQDISC, options.schema()).with(KindTrait.AQM);
    }

    /** A kind without a declaration. A complaint about it suggests the nearest of {@code knownNames}. */
    public static KindSpec unknown(String name, List<String> knownNames) {
        var kind = new KindSpec(name, "a kind that jqdisc does not know", Origin.UNKNOWN, NOTHING);
        kind.knownNames = knownNames;
        return kind;
    }

    public KindSpec withStatistics(Declaration declaration) {
        KindSpec copy = copy();
        copy.statistics = declaration.schema();
        return copy;
    }

    public KindSpec withClasses(Declaration declaration) {
        KindSpec copy = copy();
        copy.classes = declaration.schema();
        return copy;
    }

    public KindSpec withClassStatistics(Declaration declaration) {
        KindSpec copy = copy();
        copy.classStatistics = declaration.schema();
        return copy;
    }

    /** Names the queues whose delays the kind measures packet by packet. */
    public KindSpec withQueues(Map<String, QueueDelays> byName) {
        KindSpec copy = copy();
        copy.queues = byName;
        return copy;
    }

    /** For a kind whose module is not {@code sch_} and its name. */
    public KindSpec withModule(String moduleName) {
        KindSpec copy = copy();
        copy.module = moduleName;
        return copy;
    }

    public KindSpec with(KindTrait... more) {
        KindSpec copy = copy();
        copy.traits = new HashSet<>(traits);
        Collections.addAll(copy.traits, more);
        return copy;
    }

    public boolean has(KindTrait trait) {
        return traits.contains(trait);
    }

    public Map<String, QueueDelays> queues() {
        return queues;
    }

    public String module() {
        return module;
    }

    /** The complaint about a kind without a declaration. */
    public IllegalArgumentException notKnown() {
        return new IllegalArgumentException(Printable.quote(name) + " is not a kind that jqdisc knows; "
                + Spelling.suggest(name, knownNames, "\"jqdisc qdisc help\" lists them"));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public KindOptions options() {
        return new KindOptions(this, false, qdisc.empty());
    }

    @Override
    public KindOptions classOptions() {
        if (origin == Origin.UNKNOWN) {
            throw notKnown();
        }
        if (classes == null) {
            throw new IllegalArgumentException(
                    name + " has no classes to configure; use a kind that has, such as htb, hfsc or drr");
        }
        return new KindOptions(this, true, classes.empty());
    }

    public Origin origin() {
        return origin;
    }

    public Schema qdiscSchema() {
        return qdisc;
    }

    public Schema statisticsSchema() {
        return statistics;
    }

    public @Nullable Schema classSchema() {
        return classes;
    }

    public Schema classStatisticsSchema() {
        return classStatistics;
    }

    /** The schema by which the options of a qdisc or class are read. */
    Schema schemaFor(boolean isClass) {
        return !isClass ? qdisc : classes == null ? NOTHING : classes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof KindSpec kind && name.equals(kind.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return Printable.text(name);
    }

    private KindSpec copy() {
        var copy = new KindSpec(name, summary, origin, qdisc);
        copy.statistics = statistics;
        copy.classes = classes;
        copy.classStatistics = classStatistics;
        copy.traits = traits;
        copy.queues = queues;
        copy.knownNames = knownNames;
        copy.module = module;
        return copy;
    }
}
