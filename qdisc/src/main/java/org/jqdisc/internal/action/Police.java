package org.jqdisc.internal.action;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.valuetype.Count.SIGNED;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.FullFrames;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.ratetable.TokenBucket;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Framing;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Ticks;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.internal.wire.Slot;
import org.jqdisc.unit.LinkLayer;
import org.jqdisc.unit.Rate;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** Gives one verdict to the packets within a rate and another to those above it. It queues nothing. */
final class Police {
    private static final AttributePath TCA_POLICE_TBF = AttributePath.struct(1, 56);
    private static final AttributePath TCA_POLICE_RATE = attribute(2);
    private static final AttributePath TCA_POLICE_PEAKRATE = attribute(3);
    private static final AttributePath TCA_POLICE_AVRATE = attribute(4);
    private static final AttributePath TCA_POLICE_RESULT = attribute(5);
    private static final AttributePath TCA_POLICE_TM = attribute(6);
    private static final int TCA_POLICE_PAD = 7;
    private static final AttributePath TCA_POLICE_RATE64 = attribute(8);
    private static final AttributePath TCA_POLICE_PEAKRATE64 = attribute(9);
    private static final AttributePath TCA_POLICE_PKTRATE64 = attribute(10);
    private static final AttributePath TCA_POLICE_PKTBURST64 = attribute(11);

    private static final Slot MTU_BYTES = TCA_POLICE_TBF.u32(16);
    private static final TokenBucket SUSTAINED =
            new TokenBucket(TCA_POLICE_TBF, 20, TCA_POLICE_TBF.u32(12), TCA_POLICE_RATE);
    private static final TokenBucket PEAK = new TokenBucket(TCA_POLICE_TBF, 32, MTU_BYTES, TCA_POLICE_PEAKRATE);

    private static final Layout LAYOUT = Layout.strictAttributes()
            .sentInOrder(
                    TCA_POLICE_TBF.type(),
                    TCA_POLICE_RATE.type(),
                    TCA_POLICE_RATE64.type(),
                    TCA_POLICE_PEAKRATE.type(),
                    TCA_POLICE_PEAKRATE64.type())
            .ignoring(TCA_POLICE_PAD);
    private static final Declaration OPTIONS = new Declaration(LAYOUT, new Irregular());
    private static final CommonActionOptions COMMON = new CommonActionOptions(
            OPTIONS, TCA_POLICE_TBF.u32(0), TCA_POLICE_TBF.u32(4), TCA_POLICE_TBF.u32(44), TCA_POLICE_TM);

    private static final Option<Rate> RATE = OPTIONS.option("rate", RateUnit.RATE, SUSTAINED.rate())
            .widened(TCA_POLICE_RATE64.u64())
            .from("8bit")
            .help("the rate in the long run");
    private static final Option<Size> BURST = OPTIONS.option("burst", SIZE)
            .spelled("b[urst]", "buffer", "maxburst")
            .from("1b")
            .help("what may pass above rate after a pause");
    private static final Option<Long> BURST_CELL = cell("burst_cell", BURST);
    private static final Option<Size> MTU = OPTIONS.option("mtu", SIZE, MTU_BYTES)
            .spelled("mtu", "minburst")
            .help("larger packets exceed; by default about 2 kB if there is a rate");
    private static final Option<Long> MTU_CELL = cell("mtu_cell", MTU);
    private static final Option<Rate> PEAKRATE = OPTIONS.option("p[eakrate]", RateUnit.RATE, PEAK.rate())
            .widened(TCA_POLICE_PEAKRATE64.u64())
            .from("8bit")
            .help("the rate within a burst");
    private static final Option<Rate> AVRATE = OPTIONS.option("avrate", RateUnit.RATE, TCA_POLICE_AVRATE.u32())
            .from("8bit")
            .help("the highest rate that the filter's estimator may measure");
    private static final Option<Verdict> CONFORMING = OPTIONS.option(
                    "conform-exceed", Verdict.UNIT, TCA_POLICE_RESULT.u32().asSigned())
            .spelled()
            .unlessZero()
            .help("the verdict for packets within the limits");
    private static final Option<Long> PACKET_RATE = OPTIONS.option("pk[ts_rate]", DECIMAL, TCA_POLICE_PKTRATE64.u64())
            .from("1")
            .upTo("1000000000")
            .help("packets in a second, in place of rate");
    private static final Option<Long> PACKET_BURST = OPTIONS.option("pkts_b[urst]", DECIMAL)
            .from("1")
            .upTo("4294967295")
            .carriedIn(TCA_POLICE_PKTBURST64)
            .help("packets that may pass above that after a pause");
    private static final Option<Size> MPU =
            OPTIONS.option("mpu", SIZE).upTo("65535b").help("the least that a packet counts as");
    private static final Option<Long> OVERHEAD =
            OPTIONS.option("ov[erhead]", DECIMAL).upTo("65535").help("bytes added to each packet");
    private static final Option<LinkLayer> LINKLAYER =
            OPTIONS.option("l[inklayer]", Framing.LINK_LAYER).help("the link's framing");
    private static final Field<Long> BURST_TICKS = OPTIONS.gauge("burst_ticks", NUMBER, TCA_POLICE_TBF.u32(12))
            .notShown()
            .help("the time that a burst takes, as the kernel holds it");

    static {
        OPTIONS.requires(RATE, BURST, "police: rate needs a bucket; add \"burst BYTES\"");
        OPTIONS.requires(PEAKRATE, RATE, "police: peakrate limits the bursts of a rate; add \"rate RATE\"");
        OPTIONS.requires(PEAKRATE, MTU, "police: peakrate needs a bucket of its own; add \"mtu BYTES\"");
        OPTIONS.requires(PACKET_RATE, PACKET_BURST, "police: pkts_rate needs a bucket; add \"pkts_burst NUMBER\"");
        OPTIONS.excludes(RATE, AVRATE, "police: rate and avrate exclude each other; keep one");
        OPTIONS.excludes(
                RATE, PACKET_RATE, "police: rate and pkts_rate exclude each other; chain two actions for both");
    }

    static final ActionSpec KIND = ActionSpec.of("police", """
    police rate RATE burst BYTES [mtu BYTES] [peakrate RATE] [overhead N] [mpu BYTES] [linklayer TYPE] [RESULT]
    police pkts_rate N pkts_burst N [RESULT], police avrate RATE [RESULT], police mtu BYTES [RESULT]
      (a RESULT is the VERDICT for what exceeds, or conform-exceed VERDICT[/VERDICT] with one for the rest too)""", OPTIONS, COMMON, Verdict.RECLASSIFY);

    private Police() {}

    private static Option<Long> cell(String name, Option<Size> size) {
        return OPTIONS.option(name, NUMBER)
                .follows(size, "/")
                .upTo("2147483648")
                .help("the step in packet size of the table");
    }

    private static final class Irregular implements ActionHooks {
        private static final Size NOTHING = Size.ofBytes(0);
        private static final Rate NO_RATE = Rate.ofBytesPerSecond(0);

        /** Without an mtu, the kernel takes the end of the rate's table, which has this many steps. */
        private static final long STEPS = 255;

        private static final long LARGEST_MERGED = 65_536;

        /** The verdict and the index may stand anywhere. As in tc, trap and jump begin another action. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            String word = words.peek();
            if (Spelling.matches("i[ndex]", word)) {
                return COMMON.takeIndex(words, values);
            }
            if (words.take("conform-exceed")) {
                return takeVerdicts(words, values);
            }
            boolean isVerdict = Verdict.startsWith(word)
                    && !word.startsWith("t")
                    && !word.startsWith("j")
                    && OptionWords.fieldTypedAs(word, values.schema()) == null;
            return isVerdict ? values.with(COMMON.verdict, Verdict.take(words)) : null;
        }

        @Override
        public Values take(Words words, Values none) {
            return OptionWords.read(words, none).withDefault(COMMON.verdict, Verdict.RECLASSIFY);
        }

        @Override
        public Values complete(Values values) {
            if (!values.has(RATE)
                    && !values.has(AVRATE)
                    && !values.has(MTU)
                    && !values.has(PACKET_RATE)
                    && !values.has(COMMON.index)) {
                throw new IllegalArgumentException(
                        "police has no limit; add \"rate RATE burst BYTES\", pkts_rate, avrate or mtu");
            }
            return values;
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            if (values.has(RATE)) {
                SUSTAINED.write(
                        values.require(RATE), "burst", values.require(BURST), accounting(values, BURST_CELL), out);
                SUSTAINED.writeAccounting(values.require(RATE).bytesPerSecond(), accounting(values, BURST_CELL), out);
            }
            if (values.has(PEAKRATE)) {
                PEAK.writeAccounting(values.require(PEAKRATE).bytesPerSecond(), accounting(values, MTU_CELL), out);
            }
            if (values.has(PACKET_RATE)) {
                out.put(
                        TCA_POLICE_PKTBURST64.u64(),
                        Ticks.toSend(values.require(PACKET_BURST), values.require(PACKET_RATE)));
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Values read =
                    values.with(RATE, unlessZero(values.get(RATE))).with(PEAKRATE, unlessZero(values.get(PEAKRATE)));
            Long packetTicks = in.get(TCA_POLICE_PKTBURST64.u64());
            if (packetTicks != null && read.has(PACKET_RATE)) {
                read = read.with(PACKET_BURST, Ticks.bytesSent(packetTicks, read.require(PACKET_RATE)));
            }
            Long linkLayer = in.get(SUSTAINED.linkLayer());
            Long mpu = in.get(SUSTAINED.mpu());
            return !read.has(RATE) || linkLayer == null || mpu == null
                    ? read
                    : read.with(BURST, SUSTAINED.readBurst(read.get(RATE), in))
                            .with(MPU, Size.ofBytes(mpu))
                            .with(OVERHEAD, in.get(SUSTAINED.overhead()))
                            .with(LINKLAYER, Framing.LINK_LAYER.fromWire(linkLayer));
        }

        @Override
        public Values asReported(Values typed) {
            OptionWriter sent = typed.schema().encode(typed, ByteOrder.nativeOrder());
            var in = new OptionReader(LAYOUT, requireNonNull(sent.toPayload()));
            Values values = typed.schema().decode(in);
            long usualMtu = values.has(RATE) ? STEPS * requireNonNull(SUSTAINED.readCell(in)) : Numbers.MAX_U32;
            return values.get(MTU, NOTHING).equals(NOTHING) ? values.with(MTU, Size.ofBytes(usualMtu)) : values;
        }

        @Override
        public List<String> words(Action action) {
            List<String> words = new ArrayList<>(List.of(action.kind()));
            words.addAll(words(action.values()));
            Verdict conforming = action.values().get(CONFORMING, Verdict.PASS);
            String both = action.verdict().wordOrNumber() + "/" + conforming.wordOrNumber();
            words.add("conform-exceed");
            words.addAll(Lexer.split(both.contains(" ") ? both.replace("/", " / ") : both));
            return words;
        }

        @Override
        public boolean canBeTyped(Action action) {
            return action.verdict().hasWordOrNumber()
                    && action.values().get(CONFORMING, Verdict.PASS).hasWordOrNumber();
        }

        @Override
        public boolean takesEveryPacket(Action action) {
            return false;
        }

        /** The kernel holds each segment of a merged packet against mtu, but the whole of it against burst. */
        @Override
        public List<String> pitfalls(Values values, long frame, BooleanSupplier mergesPackets) {
            if (!values.has(RATE)) {
                return List.of();
            }
            List<String> pitfalls =
                    new ArrayList<>(FullFrames.pitfalls(MTU, values, frame, "counts as above the rate"));
            pitfalls.addAll(FullFrames.pitfalls(BURST, values, frame, "counts as above the rate"));
            if (pitfalls.isEmpty() && values.require(BURST).bytes() < LARGEST_MERGED && mergesPackets.getAsBoolean()) {
                pitfalls.add(
                        "the device merges arriving packets (GRO), and one that is then larger than burst counts as above the rate however little is sent; raise burst to 64kb, or turn gro off with ethtool");
            }
            return pitfalls;
        }

        /** tc has the rates and sizes in text alone. It gives both verdicts one key, of which parsers keep the last. */
        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            out.word("kind", " {} ", action.kind());
            out.text(Numbers.hex(action.index()) + " ");
            out.json("index", action.index());
            values.withDefault(RATE, NO_RATE).withDefault(BURST, NOTHING).print(out, RATE, BURST, MTU);
            if (out.style().has(Style.Flag.RAW)) {
                out.text("[" + Numbers.padded(values.get(BURST_TICKS, 0L), 8) + "] ");
            }
            values.print(out, PEAKRATE, AVRATE, PACKET_RATE, PACKET_BURST);
            out.text("action ");
            action.verdict().print(values.has(CONFORMING) ? "exceed_action" : "control_action", out);
            if (values.has(CONFORMING)) {
                out.text("/");
                values.require(CONFORMING).print(out);
            }
            out.value("overhead", " overhead {} ", SIZE, Size.ofBytes(values.get(OVERHEAD, 0L)));
            if (out.style().has(Style.Flag.DETAILS) || values.get(LINKLAYER) == LinkLayer.ATM) {
                values.withDefault(LINKLAYER, LinkLayer.UNSPECIFIED).print(out, LINKLAYER);
            }
            out.value("ref", "\n\tref {} ", SIGNED, values.get(COMMON.references, 0L));
            out.value("bind", "bind {} ", SIGNED, values.get(COMMON.bindings, 0L));
        }

        /** As in tc, a verdict of several words needs spaces around the slash. */
        private static Values takeVerdicts(Words words, Values values) {
            String[] both = words.peek().split("/", 2);
            if (both.length == 2) {
                words.next();
                return values.with(COMMON.verdict, Verdict.takeWordOrNumber(new Words(List.of(both[0]))))
                        .with(CONFORMING, Verdict.takeWordOrNumber(new Words(List.of(both[1]))));
            }
            Values read = values.with(COMMON.verdict, Verdict.takeWordOrNumber(words));
            return words.take("/") ? read.with(CONFORMING, Verdict.takeWordOrNumber(words)) : read;
        }

        private static @Nullable Rate unlessZero(@Nullable Rate rate) {
            return rate == null || rate.bytesPerSecond() == 0 ? null : rate;
        }

        private static TokenBucket.Accounting accounting(Values values, Option<Long> cell) {
            return new TokenBucket.Accounting(
                    values.get(OVERHEAD, 0L),
                    values.get(MPU, NOTHING).bytes(),
                    values.get(MTU, NOTHING).bytes(),
                    values.get(cell),
                    values.get(LINKLAYER, LinkLayer.ETHERNET));
        }
    }
}
