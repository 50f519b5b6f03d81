package org.jqdisc.internal.ematch;

import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.wire.AttributePath;

/** The option {@code match} of a filter that takes extended matches. */
public final class Ematches {
    private final Option<Expression> option;

    /** Declares it. */
    public Ematches(Declaration options, AttributePath attribute) {
        option = options.option("m[atch]", new InWords(), new ExpressionCodec(attribute))
                .notShown()
                .help("what a packet must pass: cmp(...), u32(...), nbyte(...), meta(...), ipset(...) or canid(...), "
                        + "joined by and, or, not and parentheses");
    }

    /** Whether words can say all of it. */
    public boolean isUnderstood(Values values) {
        return !values.has(option) || values.require(option).canBeTyped();
    }

    /** The values with the expression that the kernel would report. */
    public Values asReported(Values values) {
        return values.has(option) ? values.with(option, values.require(option).map(new Reporting())) : values;
    }

    /** Starts on a new line, and ends the last one. */
    public void print(Values values, Output out) {
        if (values.has(option)) {
            out.text("\n  ");
            values.require(option).print("ematches", "  ", out);
        }
    }

    private static final class InWords implements DeviceName.Holder<Expression> {
        @Override
        public String placeholder() {
            return "EXPRESSION";
        }

        @Override
        public Expression read(Words words) {
            if (!words.hasNext()) {
                words.argument("an expression, such as 'cmp(u8 at 9 eq 6)'");
            }
            return ExpressionParser.parse(words);
        }

        @Override
        public List<String> write(Expression expression) {
            return expression.words();
        }

        @Override
        public <E extends Exception> Expression withDevices(Expression expression, DeviceName.Lookup<E> lookup)
                throws E {
            return lookup instanceof SetName.Lookup<E> sets ? expression.map(new Naming<>(sets)) : expression;
        }
    }

    private record Naming<E extends Exception>(SetName.Lookup<E> sets) implements Expression.Mapping<E> {
        @Override
        public Ematch apply(Ematch match) throws E {
            return match instanceof IpSet ipSet ? new IpSet(sets.complete(ipSet.set()), ipSet.sides()) : match;
        }
    }

    private static final class Reporting implements Expression.Mapping<RuntimeException> {
        @Override
        public Ematch apply(Ematch match) {
            return match.asReported();
        }
    }
}
