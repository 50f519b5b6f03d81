package org.jqdisc.internal.classifier;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Display;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.ClassifierHooks;
import org.jqdisc.internal.filter.ClassifierSpec;
import org.jqdisc.internal.filter.CommonFilterOptions;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.unit.Handle;

/** Matches the realms of a packet's route. Its handle is made of what it matches, so a command need not give one. */
final class Route {
    private static final int TCA_ROUTE4_CLASSID = 1;
    private static final int TCA_ROUTE4_TO = 2;
    private static final int TCA_ROUTE4_FROM = 3;
    private static final int TCA_ROUTE4_IIF = 4;
    private static final int TCA_ROUTE4_POLICE = 5;
    private static final int TCA_ROUTE4_ACT = 6;

    // A handle has the source in its upper half, and the order and the destination in a byte each below.
    private static final long ANY_SOURCE = 0xFFFF;
    private static final long SOURCE_IS_DEVICE = 0x8000;
    private static final long ANY_DESTINATION = 0x8000;
    private static final long MAX_ORDER = 0x7F;

    private static final Declaration OPTIONS = new Declaration(Layout.attributes(), new Irregular());

    private static final Option<Long> FROM = OPTIONS.option(
                    "f[rom]", Realms.REALM, attribute(TCA_ROUTE4_FROM).u32())
            .help("the realm of the route back to the sender");
    private static final Option<DeviceName> FROMIF = OPTIONS.option(
                    "fromi[f]", DeviceName.UNIT, attribute(TCA_ROUTE4_IIF).u32())
            .shown("fromif {}")
            .help("the device by which the packet arrived");
    private static final Option<Long> TO = OPTIONS.option(
                    "t[o]", Realms.REALM, attribute(TCA_ROUTE4_TO).u32())
            .help("the realm of the route that the packet takes");
    private static final Option<Long> ORDER = OPTIONS.option("o[rder]", NUMBER)
            .upTo("127")
            .omit(Display.Omit.ZERO)
            .help("its place among the filters that match the same");
    private static final CommonFilterOptions COMMON = new CommonFilterOptions(
            OPTIONS, attribute(TCA_ROUTE4_CLASSID), attribute(TCA_ROUTE4_ACT), null, attribute(TCA_ROUTE4_POLICE));

    static {
        OPTIONS.excludes(FROM, FROMIF);
    }

    static final ClassifierSpec KIND =
            ClassifierSpec.of("route", "matches the realms of the packet's route", OPTIONS, COMMON);

    private Route() {}

    private static final class Irregular implements ClassifierHooks {
        @Override
        public long impliedHandle(Values values) {
            if (hasNoOption(values)) {
                return 0;
            }
            DeviceName device = values.get(FROMIF);
            long source =
                    device == null ? values.get(FROM, ANY_SOURCE) : (SOURCE_IS_DEVICE | device.index()) & ANY_SOURCE;
            return source << Short.SIZE | values.get(ORDER, 0L) << Byte.SIZE | values.get(TO, ANY_DESTINATION);
        }

        /** The kernel sorts them by handle. */
        @Override
        public boolean orderMatters() {
            return false;
        }

        /** A device's index is part of the handle, and may be another next time. */
        @Override
        public Rule afresh(Rule rule) {
            if (rule.handle() == 0) {
                return rule;
            }
            Values values = rule.values().with(ORDER, null);
            long order = orderIn(rule);
            return rule.handle(0).with(order == 0 && !hasNoOption(values) ? values : values.with(ORDER, order));
        }

        @Override
        public Rule asReported(Rule rule, Handle qdisc) {
            return afresh(rule);
        }

        @Override
        public boolean isUnderstood(Values values) {
            return !values.namesMissingDevice();
        }

        /** tc gives both realms the JSON key {@code name}, of which parsers keep the last. */
        @Override
        public void print(Rule rule, Output out) {
            Values values = rule.values().with(ORDER, orderIn(rule));
            out.text("fh 0x" + Numbers.padded(rule.handle(), 8) + " ");
            out.json("fh", handleWord(rule));
            values.print(out, ORDER, COMMON.classId(), TO, FROM, FROMIF);
            Long last = values.get(values.has(FROM) ? FROM : TO);
            if (last != null) {
                out.value("name", null, Realms.REALM, last);
            }
            COMMON.printPolice(values, "", out);
        }

        private static long orderIn(Rule rule) {
            return rule.handle() >> Byte.SIZE & MAX_ORDER;
        }

        private static boolean hasNoOption(Values values) {
            return values.settable().present().isEmpty();
        }
    }
}
