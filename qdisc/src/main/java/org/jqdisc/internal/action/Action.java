package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jqdisc.FilterAction;
import org.jqdisc.Statistics;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** What a {@link FilterAction} holds: a kind and its values, and what else the kernel said if it came from there. */
public final class Action implements FilterAction {
    static final AttributePath TCA_ACT_KIND = attribute(1);
    static final AttributePath TCA_ACT_OPTIONS = attribute(2);

    private final ActionSpec spec;
    private final Values values;
    private final @Nullable ActionReport report;

    private Action(ActionSpec spec, Values values, @Nullable ActionReport report) {
        this.spec = spec;
        this.values = values;
        this.report = report;
    }

    public static Action parseWhole(List<String> command) {
        var words = new Words(command);
        Action action = take(words);
        if (words.hasNext()) {
            throw new IllegalArgumentException(
                    Printable.quote(words.peek()) + " follows the action; give one at a time");
        }
        return action;
    }

    static Action take(Words words) {
        ActionSpec spec = Actions.takeKind(words);
        return new Action(spec, spec.take(words), null);
    }

    public static Action decode(Payload nested) {
        var envelope = new OptionReader(ActionReport.ENVELOPE, nested);
        Payload name = envelope.get(TCA_ACT_KIND);
        Payload options = envelope.get(TCA_ACT_OPTIONS);
        String kind = name == null ? "unknown" : name.string();
        ActionSpec spec = Actions.find(kind);
        if (spec != null && options != null) {
            var in = new OptionReader(spec.schema().layout(), options);
            Values values = spec.schema().decode(in);
            if (values.has(requireNonNull(spec.common()).verdict)) {
                return new Action(spec, values, new ActionReport(envelope, in.unknown()));
            }
        }
        ActionSpec undeclared = ActionSpec.undeclared(kind);
        return new Action(undeclared, undeclared.schema().empty(), new ActionReport(envelope, List.of()));
    }

    @Override
    public String kind() {
        return spec.name();
    }

    @Override
    public Optional<Statistics> statistics() {
        return Optional.ofNullable(report == null ? null : report.statistics());
    }

    public Values values() {
        return values;
    }

    /** The number by which filters can share it, or 0 for the kernel to choose. */
    public long index() {
        return spec.common() == null ? 0 : values.get(spec.common().index, 0L);
    }

    /** Whether the kernel reported that several filters use it. */
    public boolean isShared() {
        return spec.common() != null && values.get(spec.common().bindings, 0L) > 1;
    }

    public Action withIndex(long index) {
        return new Action(spec, values.with(requireNonNull(spec.common()).index, index), report);
    }

    /** Whether a packet may go on to a class after it. */
    public boolean letsPacketsPass() {
        return spec.common() == null || !spec.hooks().takesEveryPacket(this);
    }

    /** What it would do to traffic that is unlikely to be meant. */
    public List<String> pitfalls(long frame, BooleanSupplier mergesPackets) {
        return canBeTyped() ? spec.hooks().pitfalls(asReported().values, frame, mergesPackets) : List.of();
    }

    /** The same action, to be created anew: an index that is still in use would name that action instead. */
    public Action afresh() {
        return new Action(
                spec, spec.common() == null ? values : values.settable().with(spec.common().index, null), null);
    }

    /** The action as the kernel would report it, which is the same however it was typed. */
    public Action asReported() {
        return new Action(spec, spec.hooks().asReported(values), report);
    }

    /** Whether the two do the same, whatever their indexes. */
    public boolean isLike(Action other) {
        return canBeTyped()
                && other.canBeTyped()
                && afresh().asReported()
                        .words()
                        .equals(other.afresh().asReported().words());
    }

    /** Whether words can say all of it. */
    public boolean canBeTyped() {
        return canBeTypedBarDevices() && !values.namesMissingDevice();
    }

    /** The same, but for a device that has gone, which has no name left to type. */
    public boolean canBeTypedBarDevices() {
        return spec.common() != null && spec.hooks().canBeTyped(this) && (report == null || report.isPlain());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Action that
                && spec.equals(that.spec)
                && values.equals(that.values)
                && Objects.equals(report, that.report);
    }

    @Override
    public int hashCode() {
        return 31 * spec.hashCode() + values.hashCode();
    }

    @Override
    public String toString() {
        return Printable.text(String.join(" ", words()));
    }

    Verdict verdict() {
        return values.require(requireNonNull(spec.common()).verdict);
    }

    public <E extends Exception> Action withDevices(DeviceName.Lookup<E> lookup) throws E {
        return new Action(spec, values.withDevices(lookup), report);
    }

    List<String> words() {
        List<String> words = new ArrayList<>(
                spec.common() == null ? List.of(kind()) : spec.hooks().words(this));
        if (index() != 0) {
            words.addAll(List.of("index", Long.toString(index())));
        }
        return words;
    }

    void encode(PayloadWriter writer) {
        if (!canBeTyped()) {
            throw Actions.unsupported(toString());
        }
        OptionWriter options = spec.schema().encode(values, writer.order());
        int mark = writer.begin(TCA_ACT_KIND.type());
        writer.string(kind()).end(mark);
        options.writeTo(writer, TCA_ACT_OPTIONS.type());
    }

    void print(Output out) {
        CommonActionOptions common = spec.common();
        if (common == null) {
            out.word("kind", "{} ", kind());
        } else {
            spec.hooks().print(this, out);
            if (out.style().has(Style.Flag.STATISTICS)) {
                common.printAges(values, out);
            }
        }
        if (report != null) {
            report.print(out);
        }
    }

    void printUsers(String indent, Output out) {
        requireNonNull(spec.common()).printUsers(indent, values, out);
    }
}
