package org.jqdisc.internal.filter;

import java.nio.ByteOrder;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.Outgoing;

/** What is special to one kind of action. Every kind's parameters are a struct with the same five numbers in front. */
sealed interface Effect permits Gact, Mirred, SkbEdit, Effect.Other {
    int PARAMETERS = 2;
    Block COMMON = Block.struct(PARAMETERS, 20);

    String kind();

    /** The struct to which {@link Action} adds the index and the verdict. */
    default Block parameters() {
        return COMMON;
    }

    default Outgoing encode(ByteOrder order) {
        return new Outgoing(Layout.strictAttributes(), order);
    }

    /** Whether words can say all of it. */
    boolean canBeTyped(Verdict verdict);

    List<String> words(Verdict verdict);

    /** Prints what comes between the kind and the line with the index. */
    void print(Verdict verdict, Output out);

    /** A kind that is only listed, or one whose parameters are missing. */
    record Other(String kind) implements Effect {
        @Override
        public boolean canBeTyped(Verdict verdict) {
            return false;
        }

        @Override
        public List<String> words(Verdict verdict) {
            return List.of(kind);
        }

        @Override
        public void print(Verdict verdict, Output out) {}
    }
}
