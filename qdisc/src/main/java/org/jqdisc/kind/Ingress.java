package org.jqdisc.kind;

import static org.jqdisc.internal.declare.KindTrait.AT_INGRESS;

import org.jqdisc.Kind;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.KindHooks;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Layout;
import org.jspecify.annotations.Nullable;

/** Holds the filters for arriving packets. It has no queue. */
public final class Ingress {
    public static final Kind KIND = KindSpec.kernel(
                    "ingress", "runs filters on arriving packets", new Declaration(Layout.struct(0), new Irregular()))
            .with(AT_INGRESS);

    private Ingress() {}

    private static final class Irregular implements KindHooks {
        /** The handle is always ffff:, but scripts often say so after the kind. */
        @Override
        public @Nullable Values parse(Words words, Values values) {
            if (!words.take("handle")) {
                return null;
            }
            words.argument("HANDLE");
            return values;
        }

        @Override
        public void print(Values values, Output out) {
            out.text("---------------- ");
        }
    }
}
