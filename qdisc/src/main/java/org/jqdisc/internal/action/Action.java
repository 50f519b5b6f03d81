package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jqdisc.Field;
import org.jqdisc.FilterAction;
import org.jqdisc.Statistics;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.UnknownAttribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/** What a {@link FilterAction} holds: a kind and its values, and what else the kernel said if it came from there. */
public final class Action implements FilterAction {
    static final AttributePath TCA_ACT_KIND = attribute(1);
    static final AttributePath TCA_ACT_OPTIONS = attribute(2);

    private final ActionSpec spec;
    private final Values values;
    private final Values settings;
    private final @Nullable ActionReport report;

    private Action(ActionSpec spec, Values values, Values settings, @Nullable ActionReport report) {
        this.spec = spec;
        this.values = values;
        this.settings = settings;
        this.report = report;
    }

    public static Action parseWhole(List<String> command) {
        var words = new Words(command);
        Action action = take(words, false);
        if (words.hasNext()) {
            throw new IllegalArgumentException(
                    Printable.quote(words.peek()) + " follows the action; give one at a time");
        }
        return action;
    }

    static Action take(Words words, boolean ofFilter) {
        ActionSpec spec = Actions.takeKind(words);
        return new Action(spec, spec.take(words), ActionSettings.take(words, ofFilter), null);
    }

    /** Takes the words after "police" in a filter's old clause, which has no room for a cookie and the like. */
    public static Action takeOldPolice(Words words) {
        return new Action(Police.KIND, Police.KIND.take(words), ActionSettings.SCHEMA.empty(), null);
    }

    public static Action decodeOldPolice(Payload options) {
        var envelope = new OptionReader(Layout.attributes(), options.slice(0, 0));
        return decode("police", options, envelope, ActionSettings.SCHEMA.empty());
    }

    /** An action of a filter has that filter's offload flags, which are no setting of its own. */
    static Action decode(Payload nested, boolean ofFilter) {
        var envelope = new OptionReader(ActionSettings.SCHEMA.layout(), nested);
        Payload name = envelope.get(TCA_ACT_KIND);
        Values settings = ActionSettings.SCHEMA.decode(envelope);
        return decode(
                name == null ? "unknown" : name.string(),
                envelope.get(TCA_ACT_OPTIONS),
                envelope,
                ofFilter ? ActionSettings.withoutOffloadFlags(settings) : settings);
    }

    /** Returns the name, or refuses one that tc does not know. */
    public static String knownKind(String name) {
        if (!Actions.startsAnAction(name) || Verdict.startsWith(name)) {
            throw new IllegalArgumentException(Printable.quote(name) + " is not a kind of action; "
                    + Spelling.suggest(name, Actions.declaredNames(), "see \"jqdisc action help\""));
        }
        return name;
    }

    public static List<String> verdictKeywords() {
        List<String> keywords = new ArrayList<>();
        for (String keyword : Verdict.keywords()) {
            keywords.add(Spelling.inFull(keyword));
        }
        return keywords;
    }

    /** The complaint about a word that follows an action of this kind. */
    public static IllegalArgumentException notAnOption(String word, String kind) {
        List<String> keywords = OptionWords.keywords(ActionSettings.SCHEMA);
        keywords.addAll(OptionWords.keywords(requireNonNull(Actions.find(kind)).schema()));
        return new IllegalArgumentException(kind + ": " + Printable.quote(word) + " is not an option here; "
                + Spelling.suggest(word, keywords, "see \"jqdisc action " + kind + " help\""));
    }

    private static Action decode(String kind, @Nullable Payload options, OptionReader envelope, Values settings) {
        ActionSpec spec = Actions.find(kind);
        if (spec != null && options != null) {
            var in = new OptionReader(spec.schema().layout(), options);
            Values values = spec.schema().decode(in);
            if (values.has(requireNonNull(spec.common()).verdict)) {
                return new Action(spec, values, settings, new ActionReport(envelope, in.unknown()));
            }
        }
        ActionSpec undeclared = ActionSpec.undeclared(kind);
        List<UnknownAttribute> unknown =
                options == null ? List.of() : new OptionReader(Layout.attributes(), options).unknown();
        return new Action(undeclared, undeclared.schema().empty(), settings, new ActionReport(envelope, unknown));
    }

    @Override
    public String kind() {
        return spec.name();
    }

    @Override
    public Optional<Statistics> statistics() {
        return Optional.ofNullable(report == null ? null : report.statistics());
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> all = new LinkedHashMap<>(OptionWords.byName(values));
        all.putAll(OptionWords.byName(settings));
        return Collections.unmodifiableMap(all);
    }

    public Values values() {
        return values;
    }

    /** The number by which filters can share it, or 0 for the kernel to choose. */
    @Override
    public long index() {
        return spec.common() == null ? 0 : values.get(spec.common().index, 0L);
    }

    /** Whether the kernel reported that several filters use it, or that it also stands by itself. */
    public boolean isShared() {
        return spec.common() != null && values.get(spec.common().references, 0L) > 1;
    }

    /** Whether the kernel reported that a filter uses it. */
    public boolean isBound() {
        return spec.common() != null && values.get(spec.common().bindings, 0L) > 0;
    }

    public Action withIndex(long index) {
        return new Action(spec, values.with(requireNonNull(spec.common()).index, index), settings, report);
    }

    /** The old clause {@code police} with the {@code tc_stats} that the kernel puts beside its filter. */
    public Action withOldCounters(Payload counters) {
        return new Action(spec, values, settings, requireNonNull(report).withOldCounters(counters));
    }

    /** Whether one of its verdicts sends packets to this chain. */
    public boolean goesTo(long chain) {
        for (Field<?> field : values.present()) {
            if (values.get(field) instanceof Verdict verdict && verdict.goesTo(chain)) {
                return true;
            }
        }
        return false;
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
                spec,
                spec.common() == null ? values : values.settable().with(spec.common().index, null),
                settings,
                null);
    }

    /** The action as the kernel would report it, which is the same however it was typed. */
    public Action asReported() {
        return new Action(spec, spec.hooks().asReported(values), settings, report);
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
        return spec.common() != null && spec.hooks().canBeTyped(this) && (report == null || report.isUnderstood());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Action that
                && spec.equals(that.spec)
                && values.equals(that.values)
                && settings.equals(that.settings)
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
        return new Action(spec, values.withDevices(lookup), settings, report);
    }

    @Override
    public List<String> words() {
        List<String> words = new ArrayList<>(
                spec.common() == null ? List.of(kind()) : spec.hooks().words(this));
        if (index() != 0) {
            int after = spec.hooks().indexPrecedesVerdict() ? verdict().words().size() : 0;
            words.addAll(words.size() - after, List.of("index", Long.toString(index())));
        }
        words.addAll(OptionWords.write(settings));
        return words;
    }

    /** The kind's own options, without their attribute. */
    public Payload encodeOptions(ByteOrder order) {
        return requireNonNull(options(order).toPayload());
    }

    /** Prints it among a filter's options, and ends the line. The filter may have unknown attributes of its own. */
    public void printBare(Output out) {
        boolean apart = report != null && !report.isUnderstood();
        if (apart) {
            out.openObject(kind());
        }
        print(true, out);
        if (apart) {
            out.closeObject();
        }
        out.text("\n");
    }

    void encode(PayloadWriter writer) {
        OptionWriter options = options(writer.order());
        int mark = writer.begin(TCA_ACT_KIND.type());
        writer.string(kind()).end(mark);
        options.writeTo(writer, TCA_ACT_OPTIONS.type());
        if (!settings.present().isEmpty()) {
            writer.bytes(requireNonNull(
                    ActionSettings.SCHEMA.encode(settings, writer.order()).toPayload()));
        }
    }

    private OptionWriter options(ByteOrder order) {
        if (!canBeTyped()) {
            throw Actions.unsupported(toString());
        }
        return spec.schema().encode(values, order);
    }

    /** It leaves the last line open. */
    void print(boolean ofFilter, Output out) {
        CommonActionOptions common = spec.common();
        if (common == null) {
            out.word("kind", "{} ", kind());
        } else if (!ofFilter && out.style().has(Style.Flag.BRIEF)) {
            out.word("kind", "{} ", kind());
            out.value("index", "\t index {}", NUMBER, index());
        } else {
            spec.hooks().print(this, out);
            if (out.style().has(Style.Flag.STATISTICS)) {
                common.printAges(values, out);
            }
            spec.hooks().printAfterAges(values, out);
        }
        if (report != null) {
            report.print(settings, ofFilter, out);
        }
    }

    void printUsers(String indent, Output out) {
        requireNonNull(spec.common()).printUsers(indent, values, out);
    }
}
