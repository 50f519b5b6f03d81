package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KernelHandling.Quirk.UNREPORTED;
import static org.jqdisc.internal.declare.KernelHandling.Quirk.VOLATILE;
import static org.jqdisc.internal.valuetype.SizeUnit.SIZE;
import static org.jqdisc.internal.wire.AttributePath.HEADER;

import java.util.List;
import org.jqdisc.Kind;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.OptionWords;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.unit.Size;
import org.jspecify.annotations.Nullable;

/** Holds packets back until it is told to release them. The kernel reports none of its options. */
public final class Plug {
    /** What a change tells the qdisc to do. */
    public enum Action {
        /** Hold the packets that arrive from now on. */
        BLOCK,
        /** Send the packets that arrived before the last block. */
        RELEASE,
        /** Send everything, until the next block. */
        RELEASE_INDEFINITE
    }

    private static final int SET_LIMIT = 3;

    private static final Declaration OPTIONS = new Declaration(Layout.struct(8), new Irregular());

    public static final Option<Size> LIMIT = OPTIONS.option("limit", SIZE, HEADER.u32(4))
            .quirks(UNREPORTED)
            .help("the most that is held; a change sets either this or an action, whichever comes last");
    public static final Option<Action> ACTION = OPTIONS.keywords(
                    "action",
                    Choice.of(Action.BLOCK, "block", 0)
                            .or(Action.RELEASE, "release", 1)
                            .or(Action.RELEASE_INDEFINITE, "release_indefinite", 2),
                    HEADER.u32(0))
            .quirks(UNREPORTED, VOLATILE)
            .help("hold new packets, send those from before the last block, or send all until the next");

    public static final Kind KIND = KindSpec.kernel("plug", "holds packets back until they are released", OPTIONS);

    private Plug() {}

    private static final class Irregular implements KindHooks {
        @Override
        public @Nullable Values parse(Words words, Values values) {
            return words.take("limit") ? OptionWords.readValue(LIMIT, words, values.with(ACTION, null)) : null;
        }

        @Override
        public void encode(Values values, OptionWriter out) {
            if (values.has(LIMIT) && !values.has(ACTION)) {
                out.put(HEADER.u32(0), SET_LIMIT);
            }
        }

        @Override
        public boolean isAmendment(Values values) {
            return values.has(ACTION);
        }

        /** A new plug holds every packet. */
        @Override
        public List<Values> amendmentsIfUnknown(Values reported) {
            return List.of(reported.schema().empty().with(ACTION, Action.RELEASE_INDEFINITE));
        }
    }
}
