package org.jqdisc.internal.message;

import java.nio.ByteOrder;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.PayloadWriter;
import org.jqdisc.unit.Handle;

/** Turns a request into the message that tc would send. Needs no socket. */
public final class FilterMessages {

    private FilterMessages() {}

    /** Throws an {@link IllegalArgumentException} if the request is incomplete or contradicts itself. */
    public static Message alteration(Verb verb, RuleRequest wanted, int deviceIndex, ByteOrder order) {
        Rule rule = wanted.rule();
        if (verb == Verb.DELETE) {
            if (wanted.priority() == 0 && (rule != null || wanted.protocol() != 0)) {
                throw new IllegalArgumentException("the command does not say which filters; add \"pref PRIORITY\", or "
                        + "leave out the protocol, handle and kind to delete all");
            }
            return new Message(
                    Rtnl.RTM_DELTFILTER, 0, start(wanted, deviceIndex, order).toPayload());
        }
        if (rule == null) {
            throw new IllegalArgumentException("the command names no kind of filter; add " + Classifiers.choices());
        }
        rule.classifier().checkSupported();
        if (verb == Verb.CHANGE && wanted.priority() == 0) {
            throw new IllegalArgumentException(
                    "the command does not say which filter; add \"pref PRIORITY\" and \"handle HANDLE\"");
        }
        boolean forAll = wanted.protocol() == 0 && verb != Verb.CHANGE;
        PayloadWriter message =
                start(forAll ? wanted.protocol(FilterRequest.ALL_PROTOCOLS) : wanted, deviceIndex, order);
        rule.writeOptions(wanted.protocol(), message);
        if (wanted.estimator() != null) {
            Encoder.writeEstimator(wanted.estimator(), message);
        }
        int flags = verb == Verb.CHANGE ? 0 : verb == Verb.ADD ? Flags.CREATE | Flags.EXCL : Flags.CREATE;
        return new Message(Rtnl.RTM_NEWTFILTER, flags, message.toPayload());
    }

    /** Asks for one entry, or with the flag for a dump, for all that the request names. */
    public static Message query(RuleRequest wanted, int deviceIndex, ByteOrder order) {
        return new Message(
                Rtnl.RTM_GETTFILTER, 0, start(wanted, deviceIndex, order).toPayload());
    }

    /** Adds, deletes or asks for a chain, as {@code type} says. Only a new chain's template is sent. */
    public static Message aboutChain(int type, RuleRequest wanted, int deviceIndex, ByteOrder order) {
        Rule template = type == Rtnl.RTM_NEWCHAIN ? wanted.rule() : null;
        if (template == null) {
            var bare = new RuleRequest(wanted.place(), 0, 0, wanted.chain(), null, null);
            return chainMessage(type, start(bare, deviceIndex, order));
        }
        template.classifier().checkSupported();
        PayloadWriter message = start(wanted, deviceIndex, order);
        template.writeOptions(wanted.protocol(), message);
        return chainMessage(type, message);
    }

    private static Message chainMessage(int type, PayloadWriter message) {
        return new Message(type, type == Rtnl.RTM_NEWCHAIN ? Flags.CREATE | Flags.EXCL : 0, message.toPayload());
    }

    private static PayloadWriter start(RuleRequest wanted, int deviceIndex, ByteOrder order) {
        Attachment place = wanted.place();
        Rule rule = wanted.rule();
        PayloadWriter message = Rtnl.header(
                order,
                deviceIndex,
                Handle.ofBits(rule == null ? 0 : (int) rule.handle()),
                place.device() == null ? Handle.ofBits((int) place.block()) : place.parent(),
                wanted.priority() << Short.SIZE | Numbers.network16(wanted.protocol(), order));
        if (wanted.chain() != null) {
            int mark = message.begin(Rtnl.TCA_CHAIN);
            message.u32(wanted.chain()).end(mark);
        }
        if (rule != null) {
            int mark = message.begin(Rtnl.TCA_KIND);
            message.string(rule.kind()).end(mark);
        }
        return message;
    }
}
