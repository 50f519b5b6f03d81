package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.ADDED_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.CHECKS_CHANGE_AS_NEW;
import static org.jqdisc.internal.declare.KindTrait.CONFIGURES_DEVICE;
import static org.jqdisc.internal.declare.KindTrait.FILTERS_IN_CLASSES;
import static org.jqdisc.internal.declare.KindTrait.OUTLIVES_CHILD;
import static org.jqdisc.internal.valuetype.Count.DECIMAL;
import static org.jqdisc.internal.valuetype.Count.HEXADECIMAL;
import static org.jqdisc.internal.valuetype.Text.WORD;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.DeviceDefault;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Placement;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Hierarchical Token Bucket: a tree of {@linkplain HtbClass classes} that borrow each other's unused rate. */
public final class Htb {
    private static final int TCA_HTB_INIT = 2;
    private static final int TCA_HTB_DIRECT_QLEN = 5;
    private static final int TCA_HTB_OFFLOAD = 9;

    private static final AttributePath GLOBALS = AttributePath.struct(TCA_HTB_INIT, 20);
    private static final int PROTOCOL_VERSION = 3;

    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());

    public static final Option<Long> R2Q = OPTIONS.option("r[2q]", DECIMAL, GLOBALS.u32(4))
            .sentByDefault("10")
            .shown("r2q {}")
            .help("a class's quantum is its bytes per second divided by this");
    public static final Option<Long> DEFAULT = OPTIONS.option("d[efault]", HEXADECIMAL, GLOBALS.u32(8))
            .sentByDefault("0")
            .shown(" default {}")
            .help("the minor number of the class for unclassified packets; if there is none they pass unshaped");
    public static final Field<Long> DIRECT_PACKETS = OPTIONS.counter("direct_packets_stat", GLOBALS.u32(16))
            .shown(" direct_packets_stat {}")
            .help("packets that passed unshaped");
    public static final Field<String> VERSION =
            OPTIONS.gauge("ver", WORD).shown(" ver {}").detail().help("the version of the kernel's htb");
    public static final Option<Long> DIRECT_QLEN = OPTIONS.option(
                    "di[rect_qlen]", DECIMAL, attribute(TCA_HTB_DIRECT_QLEN).u32())
            .shown(" direct_qlen {}")
            .byDefault(DeviceDefault.QUEUE_LENGTH)
            .help("the most unshaped packets to queue; by default the device's txqueuelen");
    public static final Option<Boolean> OFFLOAD = OPTIONS.keywords(
                    "offload",
                    Choice.of(true, "o[ffload]", 1, null).or(false, "", 0),
                    attribute(TCA_HTB_OFFLOAD).presence())
            .shown(" {}")
            .help("have the device's hardware do the shaping");

    public static final Kind KIND = KindSpec.kernel("htb", "shapes a tree of classes that share a link", OPTIONS)
            .withClasses(HtbClass.OPTIONS)
            .withClassStatistics(HtbClass.STATISTICS)
            .with(CONFIGURES_DEVICE, ADDED_CLASSES, FILTERS_IN_CLASSES, OUTLIVES_CHILD, CHECKS_CHANGE_AS_NEW);

    private Htb() {}

    private static final class Irregular implements KindHooks {
        private static final String UNSHAPED = "pass unshaped";

        /** No kernel reads the debug levels any more, but old scripts still set them. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (!words.take("deb[ug]")) {
                return null;
            }
            words.argument("LEVELS");
            return values;
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            out.put(GLOBALS.u32(0), PROTOCOL_VERSION);
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            Long version = in.get(GLOBALS.u32(0));
            return version == null ? values : values.with(VERSION, (version >> 16) + "." + (version & 0xFFFF));
        }

        @Override
        public List<String> pitfalls(Values values, Placement placement) {
            return DefaultClass.pitfalls(values.get(DEFAULT, 0L), UNSHAPED, placement);
        }

        /** The qdisc's own handle is the way to ask for no shaping. */
        @Override
        public @Nullable String fateOfPacketsFor(Handle classId, Values qdisc, Placement placement) {
            return classId.equals(placement.classId(0))
                    ? null
                    : DefaultClass.fateOfPacketsFor(classId, qdisc.get(DEFAULT, 0L), UNSHAPED, placement);
        }
    }
}
