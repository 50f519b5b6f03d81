package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.FieldBuilder;
import org.jqdisc.internal.declare.FieldConstraints.Need;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;

/** What every kind of action has, each in places of its own: a verdict, an index, its users and its ages. */
final class CommonActionOptions {
    /** The kernel's ages count in hundredths of a second, whatever its own tick. */
    private static final long TICKS_PER_SECOND = 100;

    // The members of the uapi's tc_gen, with which most kinds' parameters start.
    private static final int INDEX = 0;
    private static final int ACTION = 8;
    private static final int REFCNT = 12;
    private static final int BINDCNT = 16;

    final Option<Verdict> verdict;
    final Option<Long> index;
    final Field<Long> references;
    final Field<Long> bindings;

    private final List<Age> ages;

    /** Declares them. {@code users} is the count of references, which that of bindings follows. */
    CommonActionOptions(Declaration options, Slot indexSlot, Slot verdictSlot, Slot users, AttributePath times) {
        this(
                options.option("verdict", Verdict.UNIT, verdictSlot.asSigned()),
                options.option("index", DECIMAL, indexSlot),
                options.gauge("ref", SIGNED, users.asSigned()),
                options.gauge("bind", SIGNED, users.inElement(1, Integer.BYTES).asSigned()),
                times,
                options);
    }

    private CommonActionOptions(
            FieldBuilder<Verdict> verdict,
            FieldBuilder<Long> index,
            FieldBuilder<Long> references,
            FieldBuilder<Long> bindings,
            AttributePath times,
            Declaration options) {
        this.verdict = verdict.spelled().notShown().help("what happens to the packet next");
        this.index = index.spelled().notShown().help("the number by which filters can share the action");
        this.references = references.notShown().help("its users in the kernel");
        this.bindings = bindings.notShown().help("the filters that use it");
        ages = List.of(
                age(options, "installed", "installed", times.u64(0)),
                age(options, "last_used", "used", times.u64(8)),
                age(options, "first_used", "firstused", times.u64(24)),
                age(options, "expires", "expires", times.u64(16)));
    }

    /** For the usual kind, whose parameters start with the uapi's {@code tc_gen}. */
    static CommonActionOptions inFrontOf(AttributePath parameters, AttributePath times, Declaration options) {
        return new CommonActionOptions(
                options, parameters.u32(INDEX), parameters.u32(ACTION), parameters.u32(REFCNT), times);
    }

    /** For a kind whose parameters may be in one of several attributes. Its hooks call {@link #write} and {@link #read}. */
    static CommonActionOptions carriedByHooks(AttributePath times, Declaration options) {
        return new CommonActionOptions(
                options.option("verdict", Verdict.UNIT),
                options.option("index", DECIMAL),
                options.gauge("ref", SIGNED),
                options.gauge("bind", SIGNED),
                times,
                options);
    }

    /** Whether the field is a kind's verdict or its index. */
    static boolean includes(Field<?> field) {
        return field.name().equals("verdict") || field.name().equals("index");
    }

    /** Whether this is the short form {@code KIND index NUMBER}, which stands for an action that exists. */
    static boolean isIndexAlone(Values values) {
        boolean indexed = false;
        for (DeclaredField<?> field : values.schema().fields()) {
            if (values.has(field) && field.constraints().need() != Need.FILLED_IN) {
                if (!includes(field)) {
                    return false;
                }
                indexed |= field.name().equals("index");
            }
        }
        return indexed;
    }

    void write(Values values, AttributePath parameters, OptionWriter out) {
        out.put(parameters.u32(INDEX), values.get(index, 0L));
        out.put(parameters.u32(ACTION).asSigned(), values.require(verdict).code());
    }

    Values read(Values values, AttributePath parameters, OptionReader in) {
        Long code = in.get(parameters.u32(ACTION).asSigned());
        return values.with(verdict, code == null ? null : Verdict.UNIT.fromWire(code))
                .with(index, in.get(parameters.u32(INDEX)))
                .with(references, in.get(parameters.u32(REFCNT).asSigned()))
                .with(bindings, in.get(parameters.u32(BINDCNT).asSigned()));
    }

    /** Takes {@code index NUMBER} if that comes next. An index of 0 is none. */
    Values takeIndex(Words words, Values values) {
        long number = words.take("i[ndex]")
                ? Numbers.take("index", hooksOf(values).indexNotation(), Numbers.MAX_U32, words)
                : 0;
        return number == 0 ? values : values.with(index, number);
    }

    /** Prints the index after this indent, and the users. */
    void printUsers(String indent, Values values, Output out) {
        out.value("index", "\n" + indent + "index {}", NUMBER, values.get(index, 0L));
        if (values.has(bindings)) {
            out.value("ref", " ref {}", SIGNED, values.require(references));
            out.value("bind", " bind {}", SIGNED, values.require(bindings));
        }
    }

    void printAges(Values values, Output out) {
        for (Age age : ages) {
            long ticks = values.get(age.field, 0L);
            if (ticks != 0) {
                out.value(
                        age.field.name(),
                        " " + age.label + " {} sec",
                        NUMBER,
                        Long.divideUnsigned(ticks, TICKS_PER_SECOND));
            }
        }
    }

    private static ActionHooks hooksOf(Values values) {
        return (ActionHooks) values.schema().hooks();
    }

    private static Age age(Declaration options, String name, String label, Slot slot) {
        return new Age(options.gauge(name, NUMBER, slot).notShown().help("how long ago, or how far ahead"), label);
    }

    private record Age(Field<Long> field, String label) {}
}
