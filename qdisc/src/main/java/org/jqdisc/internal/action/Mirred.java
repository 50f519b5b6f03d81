package org.jqdisc.internal.action;

import static org.jqdisc.internal.valuetype.Count.NUMBER;
import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;

/** Mirrors or redirects a packet to a device, or to all the devices that share a block. */
final class Mirred {
    private static final AttributePath TCA_MIRRED_TM = attribute(1);
    private static final AttributePath TCA_MIRRED_PARMS = AttributePath.struct(2, 28);
    private static final int TCA_MIRRED_PAD = 3;
    private static final AttributePath TCA_MIRRED_BLOCKID = attribute(4);

    /** In the order of the kernel's numbers, which start at 1. */
    private enum Way {
        EGRESS_REDIRECT("egress", "redirect"),
        EGRESS_MIRROR("egress", "mirror"),
        INGRESS_REDIRECT("ingress", "redirect"),
        INGRESS_MIRROR("ingress", "mirror");

        private final String direction;
        private final String deed;

        Way(String direction, String deed) {
            this.direction = direction;
            this.deed = deed;
        }

        boolean mirrors() {
            return deed.equals("mirror");
        }
    }

    private static final Choice<Way> WAYS = Choice.of(Way.EGRESS_REDIRECT, "", 1)
            .or(Way.EGRESS_MIRROR, "", 2)
            .or(Way.INGRESS_REDIRECT, "", 3)
            .or(Way.INGRESS_MIRROR, "", 4);

    private static final Declaration OPTIONS =
            new Declaration(Layout.strictAttributes().ignoring(TCA_MIRRED_PAD), new Irregular());
    private static final CommonActionOptions COMMON =
            CommonActionOptions.inFrontOf(TCA_MIRRED_PARMS, TCA_MIRRED_TM, OPTIONS);

    private static final Option<Way> WAY = OPTIONS.keywords("way", WAYS, TCA_MIRRED_PARMS.u32(20))
            .help("whether the packet or a copy goes, and whether out of the device or into it");
    private static final Option<DeviceName> DEVICE =
            OPTIONS.option("d[ev]", DeviceName.UNIT, TCA_MIRRED_PARMS.u32(24)).help("the device that it goes to");
    private static final Option<Long> BLOCK =
            OPTIONS.option("blockid", NUMBER, TCA_MIRRED_BLOCKID.u32()).help("the block to whose devices it goes");

    static final ActionSpec KIND = ActionSpec.of("mirred", """
    mirred egress|ingress redirect dev DEVICE|blockid N
    mirred egress|ingress mirror dev DEVICE|blockid N [VERDICT]""", OPTIONS, COMMON, Verdict.PIPE);

    private Mirred() {}

    private static final class Irregular implements ActionHooks {
        @Override
        public Values take(Words words, Values none) {
            if (Spelling.matches("ind[ex]", words.peek())) {
                return none.with(COMMON.verdict, Verdict.PASS);
            }
            boolean ingress = words.take("i[ngress]");
            if (!ingress && !words.take("e[gress]")) {
                throw incomplete();
            }
            Values values = COMMON.takeIndex(words, none);
            Way way = takeWay(ingress, words);
            // As in tc, a verdict after a redirect is the next action.
            values = COMMON.takeIndex(words, values.with(WAY, way))
                    .with(COMMON.verdict, way.mirrors() ? null : Verdict.STOLEN);
            if (words.take("d[ev]")) {
                return values.with(DEVICE, DeviceName.UNIT.parse(words.argument("a device's name")));
            }
            if (words.take("blockid")) {
                return values.with(BLOCK, Numbers.within("block", NUMBER.read(words), 1, Numbers.MAX_U32));
            }
            throw incomplete();
        }

        @Override
        public void check(Values values) {
            if (!values.has(WAY)) {
                throw incomplete();
            }
        }

        @Override
        public Values decode(Values values, OptionReader in) {
            if (!values.has(WAY) || !values.has(DEVICE)) {
                return values.schema().empty();
            }
            return values.get(BLOCK, 0L) == 0 ? values.with(BLOCK, null) : values.with(DEVICE, null);
        }

        @Override
        public List<String> words(Action action) {
            Way way = action.values().get(WAY);
            if (way == null) {
                return List.of(action.kind());
            }
            List<String> words = new ArrayList<>(List.of(action.kind(), way.direction, way.deed));
            words.addAll(words(action.values()));
            words.addAll(way.mirrors() ? action.verdict().words() : List.of());
            return words;
        }

        @Override
        public boolean canBeTyped(Action action) {
            Way way = action.values().get(WAY);
            return (way == null || way.mirrors())
                    ? action.verdict().canBeTyped()
                    : action.verdict().code() == Verdict.STOLEN.code();
        }

        @Override
        public void print(Action action, Output out) {
            Values values = action.values();
            Way way = values.require(WAY);
            out.word("kind", "{} ", action.kind());
            out.text((way.direction.equals("ingress") ? "(Ingress " : "(Egress ")
                    + (way.mirrors() ? "Mirror" : "Redirect"));
            out.json("mirred_action", way.deed);
            out.json("direction", way.direction);
            if (values.has(BLOCK)) {
                out.value("to_blockid", " to blockid {}) ", NUMBER, values.require(BLOCK));
            } else {
                out.value("to_dev", " to device {}) ", DeviceName.UNIT, values.require(DEVICE));
            }
            action.verdict().print(out);
            action.printUsers("\t", out);
        }

        private static Way takeWay(boolean ingress, Words words) {
            if (words.take("m[irror]")) {
                return ingress ? Way.INGRESS_MIRROR : Way.EGRESS_MIRROR;
            }
            if (words.take("r[edirect]")) {
                return ingress ? Way.INGRESS_REDIRECT : Way.EGRESS_REDIRECT;
            }
            throw incomplete();
        }

        private static IllegalArgumentException incomplete() {
            return new IllegalArgumentException(
                    "mirred is incomplete; use \"mirred egress|ingress mirror|redirect dev DEVICE\"");
        }
    }
}
