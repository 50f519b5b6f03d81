package org.jqdisc.internal.frame;

import org.jqdisc.Kind;
import org.jqdisc.internal.text.Words;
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
    private final Schema statistics;
    private final @Nullable Schema classes;
    private final Schema classStatistics;

    private KindSpec(
            String name,
            String summary,
            Origin origin,
            Schema qdisc,
            Schema statistics,
            @Nullable Schema classes,
            Schema classStatistics) {
        this.name = name;
        this.summary = summary;
        this.origin = origin;
        this.qdisc = qdisc;
        this.statistics = statistics;
        this.classes = classes;
        this.classStatistics = classStatistics;
    }

    /** A kind that comes with Linux. */
    public static KindSpec kernel(String name, String summary, Declaration options) {
        return new KindSpec(name, summary, Origin.KERNEL, options.schema(), NOTHING, null, NOTHING);
    }

    /** A kind whose module jqdisc generates. */
    public static KindSpec own(String name, String summary, Declaration options) {
        return new KindSpec(name, summary, Origin.JQDISC, options.schema(), NOTHING, null, NOTHING);
    }

    static KindSpec unknown(String name) {
        return new KindSpec(name, "a kind that jqdisc does not know", Origin.UNKNOWN, NOTHING, NOTHING, null, NOTHING);
    }

    public KindSpec withStatistics(Declaration declaration) {
        return new KindSpec(name, summary, origin, qdisc, declaration.schema(), classes, classStatistics);
    }

    public KindSpec withClasses(Declaration declaration) {
        return new KindSpec(name, summary, origin, qdisc, statistics, declaration.schema(), classStatistics);
    }

    public KindSpec withClassStatistics(Declaration declaration) {
        return new KindSpec(name, summary, origin, qdisc, statistics, classes, declaration.schema());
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
            throw Kinds.unknown(name);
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
        return Words.printable(name);
    }
}
