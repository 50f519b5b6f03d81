package org.jqdisc.internal.message;

import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import org.jqdisc.Estimator;
import org.jqdisc.Request;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** Turns a request into the message that tc would send. Needs no socket. */
public final class Encoder {
    private static final int MAX_KIND_LENGTH = 15;
    private static final long QUARTER_SECOND_NANOS = 250_000_000;
    private static final int MAX_WEIGHT_LOG = 30;

    private Encoder() {}

    /** Throws an {@link IllegalArgumentException} if the request is incomplete or contradicts itself. */
    public static Message encode(Verb verb, Request request, int deviceIndex, ByteOrder order) {
        NodeRequest wanted = (NodeRequest) request;
        check(verb, wanted);
        PayloadWriter message = Rtnl.header(order, deviceIndex, wanted.handle(), wanted.parent(), 0);
        KindOptions options = wanted.options();
        NodeRequest.Extras extras = wanted.extras();
        if (options != null) {
            int mark = message.begin(Rtnl.TCA_KIND);
            message.string(options.kind().name()).end(mark);
        }
        if (extras.estimator() != null) {
            writeEstimator(extras.estimator(), message);
        }
        writeBlock(Rtnl.TCA_INGRESS_BLOCK, extras.ingressBlock(), message);
        writeBlock(Rtnl.TCA_EGRESS_BLOCK, extras.egressBlock(), message);
        if (options != null && verb != Verb.DELETE) {
            options.encode(order).writeTo(message, Rtnl.TCA_OPTIONS);
        }
        if (extras.sizeTable() != null) {
            SizeTables.write(extras.sizeTable(), message);
        }
        int type = wanted.isClass()
                ? (verb == Verb.DELETE ? Rtnl.RTM_DELTCLASS : Rtnl.RTM_NEWTCLASS)
                : (verb == Verb.DELETE ? Rtnl.RTM_DELQDISC : Rtnl.RTM_NEWQDISC);
        return new Message(type, verb.flags(wanted.isClass()), message.toPayload());
    }

    /** Throws what {@link #encode} would, in less time. */
    public static void checkWhole(Verb verb, NodeRequest wanted) {
        check(verb, wanted);
        if (wanted.extras().estimator() != null) {
            writeEstimator(wanted.extras().estimator(), new PayloadWriter(ByteOrder.nativeOrder()));
        }
        if (wanted.options() != null && verb != Verb.DELETE) {
            wanted.options().outline();
        }
    }

    private static void check(Verb verb, NodeRequest wanted) {
        if (wanted.parent().equals(Handle.NONE) && wanted.handle().equals(Handle.NONE)) {
            throw new IllegalArgumentException(
                    wanted.isClass()
                            ? "the command does not say which class; add \"classid CLASSID\""
                            : "the command does not say where; add \"root\" or \"parent CLASSID\" before the kind");
        }
        KindOptions options = wanted.options();
        if (options == null) {
            if (verb == Verb.ADD) {
                throw new IllegalArgumentException("the command names no kind; add one, such as \"htb\"");
            }
            return;
        }
        String kind = options.kind().name();
        if (kind.isEmpty()
                || kind.length() > MAX_KIND_LENGTH
                || !Printable.text(kind).equals(kind)) {
            throw new IllegalArgumentException(
                    Printable.quote(kind) + " cannot be a kind, whose name has 1 to 15 characters; check the spelling");
        }
        if (verb == Verb.ADD) {
            options.checkCanCreate();
        }
    }

    /** The kernel takes both times as powers of two: of seconds, and of the weight of a sample. */
    public static void writeEstimator(Estimator estimator, PayloadWriter message) {
        long interval = estimator.interval().toNanos();
        int quarters = 0;
        while (interval > QUARTER_SECOND_NANOS << quarters) {
            quarters++;
        }
        double timeConstant = (double) TimeUnit.NANOSECONDS.convert(estimator.timeConstant());
        int weightLog = 0;
        while (weightLog <= MAX_WEIGHT_LOG && interval / -Math.log1p(-Math.pow(2, -weightLog - 1)) <= timeConstant) {
            weightLog++;
        }
        if (weightLog == 0 || weightLog > MAX_WEIGHT_LOG) {
            throw new IllegalArgumentException("estimator: the time constant does not suit the interval "
                    + Times.exact(estimator.interval()) + "; use 1.5 to a billion times the interval");
        }
        int mark = message.begin(Rtnl.TCA_RATE);
        message.u8((quarters - 2) & 0xFF).u8(weightLog).end(mark);
    }

    private static void writeBlock(int type, long block, PayloadWriter message) {
        if (block != 0) {
            int mark = message.begin(type);
            message.u32(block).end(mark);
        }
    }
}
