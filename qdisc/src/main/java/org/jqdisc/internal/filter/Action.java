package org.jqdisc.internal.filter;

import static org.jqdisc.internal.measure.Count.DECIMAL;
import static org.jqdisc.internal.measure.Count.NUMBER;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jqdisc.FilterAction;
import org.jqdisc.Statistics;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.rtnl.Rtnl;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link FilterAction} holds.
 *
 * @param index the number by which filters can share the action, or 0 for the kernel to choose
 * @param report what else the kernel said about it, if it came from there
 */
public record Action(
        Effect effect,
        Verdict verdict,
        long index,
        @Nullable ActionReport report) implements FilterAction {
    public static final List<String> KEYWORDS = Words.split("drop pass mirred skbedit gact");

    private static final int KIND = 1;
    private static final int INDEX_OFFSET = 0;
    private static final int VERDICT_OFFSET = 8;
    private static final List<String> KNOWN_TO_TC = Words.split("""
            bpf connmark csum ct ctinfo gate ife ipt mpls nat pedit police sample simple skbmod tunnel_key vlan xt""");

    public static Action parseWhole(List<String> command) {
        var words = new Words(command);
        Action action = take(words);
        if (words.hasNext()) {
            throw new IllegalArgumentException(Words.quote(words.peek()) + " follows the action; give one at a time");
        }
        return action;
    }

    static boolean startsWith(String word) {
        return KEYWORDS.contains(word) || KNOWN_TO_TC.contains(word) || Verdict.startsWith(word);
    }

    static Action take(Words words) {
        if (words.take("mirred")) {
            return Mirred.take(words);
        }
        if (words.take("skbedit")) {
            return SkbEdit.take(words);
        }
        if (words.take("gact") || Verdict.startsWith(words.peek())) {
            Verdict verdict = Verdict.take(words);
            if (words.take("ra[ndom]")) {
                throw unsupported("gact random");
            }
            return new Action(Gact.PLAIN, verdict, takeIndex(words), null);
        }
        String word = words.argument("an action, such as drop");
        if (KNOWN_TO_TC.contains(word)) {
            throw unsupported(word);
        }
        List<String> expected = new ArrayList<>(KEYWORDS);
        expected.addAll(Verdict.keywords());
        throw new IllegalArgumentException(Words.quote(word) + " is not an action; "
                + Spelling.suggest(word, expected, "use mirred, skbedit, drop or pass"));
    }

    static long takeIndex(Words words) {
        return words.take("i[ndex]") ? Numbers.take("index", DECIMAL, Numbers.MAX_U32, words) : 0;
    }

    static IllegalArgumentException unsupported(String kind) {
        return new IllegalArgumentException("the action " + Words.quote(kind)
                + " is not supported; use mirred, skbedit, drop or pass, or use tc for this filter");
    }

    static Action decode(Payload nested) {
        var envelope = new Incoming(Layout.attributes(), nested);
        Payload name = envelope.get(attribute(KIND));
        Payload options = envelope.get(attribute(Rtnl.OPTIONS));
        String kind = name == null ? "unknown" : name.string();
        var in = new Incoming(Layout.attributes(), options == null ? nested.slice(0, 0) : options);
        Long index = in.get(Effect.COMMON.u32(INDEX_OFFSET));
        Long verdict = in.get(Effect.COMMON.u32(VERDICT_OFFSET));
        Effect effect = index == null || verdict == null ? new Effect.Other(kind) : decodeEffect(kind, in);
        var report = ActionReport.decode(envelope, effect instanceof Effect.Other ? null : in, kind);
        return new Action(
                effect, new Verdict(verdict == null ? 0 : verdict.intValue()), index == null ? 0 : index, report);
    }

    @Override
    public String kind() {
        return effect.kind();
    }

    @Override
    public Optional<Statistics> statistics() {
        return Optional.ofNullable(report == null ? null : report.statistics());
    }

    @Override
    public String toString() {
        return Words.printable(String.join(" ", words()));
    }

    Action with(Effect changed) {
        return new Action(changed, verdict, index, report);
    }

    /** The same action, to be created anew: an index that is still in use would name that action instead. */
    Action afresh() {
        return new Action(effect, verdict, 0, null);
    }

    boolean canBeTyped() {
        return effect.canBeTyped(verdict) && (report == null || report.isPlain());
    }

    List<String> words() {
        List<String> words = new ArrayList<>(effect.words(verdict));
        if (index != 0) {
            words.addAll(List.of("index", Long.toString(index)));
        }
        return words;
    }

    void encode(PayloadWriter writer) {
        if (!canBeTyped()) {
            throw unsupported(toString());
        }
        Outgoing options = effect.encode(writer.order());
        options.put(effect.parameters().u32(INDEX_OFFSET), index);
        options.put(effect.parameters().u32(VERDICT_OFFSET).asSigned(), verdict.code());
        int mark = writer.begin(KIND);
        writer.string(kind()).end(mark);
        options.writeTo(writer, Rtnl.OPTIONS);
    }

    void print(Output out) {
        out.word("kind", "{} ", kind());
        effect.print(verdict, out);
        if (!(effect instanceof Effect.Other)) {
            out.value("index", effect instanceof Mirred ? "\n\tindex {}" : "\n\t index {}", NUMBER, index);
        }
        if (report != null) {
            report.print(out);
        }
    }

    private static Effect decodeEffect(String kind, Incoming in) {
        return switch (kind) {
            case "gact" -> Gact.decode(in);
            case "mirred" -> Mirred.decode(in);
            case "skbedit" -> SkbEdit.decode(in);
            default -> new Effect.Other(kind);
        };
    }
}
