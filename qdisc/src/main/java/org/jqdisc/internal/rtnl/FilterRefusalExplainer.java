package org.jqdisc.internal.rtnl;

import java.util.List;
import org.jqdisc.FilterRequest;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Explains why the kernel refused a request about filters, by what is installed. */
final class FilterRefusalExplainer {
    private final Session session;
    private final @Nullable Verb verb;
    private final RuleRequest wanted;
    private final NetlinkException refusal;

    private FilterRefusalExplainer(Session session, @Nullable Verb verb, RuleRequest wanted, NetlinkException refusal) {
        this.session = session;
        this.verb = verb;
        this.wanted = wanted;
        this.refusal = refusal;
    }

    /** The verb is null for a request that only asks. */
    static TrafficControlException explain(Session session, @Nullable Verb verb, RuleRequest wanted, NetlinkException e)
            throws TrafficControlException {
        TrafficControlException plain = Session.failure(e);
        if (plain.reason() != Reason.REFUSED) {
            return plain;
        }
        var refusal = new FilterRefusalExplainer(session, verb, wanted, e);
        TrafficControlException known = refusal.ofPlace();
        known = known != null ? known : refusal.ofNeighbours();
        return known != null ? known : refusal.ofFilter();
    }

    static TrafficControlException missingBlock(long block) {
        return new TrafficControlException(Reason.NOT_FOUND, 0, noSuchBlock(block), null);
    }

    private static String noSuchBlock(long block) {
        return "there is no block " + block + "; make it with \"jqdisc qdisc add dev DEVICE ingress_block " + block
                + " clsact\"";
    }

    /** The kernel takes an fw filter without a handle, but then mistakes it for a full buffer in every listing. */
    static TrafficControlException unlistable(Attachment place, TrafficControlException cause) {
        return new TrafficControlException(
                Reason.REFUSED,
                cause.errno(),
                "the kernel cannot list the filters at " + place + ", as happens with an fw filter that has no handle; "
                        + "list one priority at a time, or give each mark a filter of its own",
                cause);
    }

    private @Nullable TrafficControlException ofPlace() throws TrafficControlException {
        Attachment place = wanted.place();
        if (place.device() == null) {
            return FilterListings.hasBlock(session, place.block())
                    ? null
                    : because(Reason.NOT_FOUND, noSuchBlock(place.block()));
        }
        String device = Printable.text(place.device());
        int major = place.parent().major();
        for (DumpedQdisc qdisc : Listings.qdiscs(session, Selection.of(place.device()))) {
            boolean named = major == 0
                    ? qdisc.parent().equals(Handle.ROOT)
                    : qdisc.handle().major() == major;
            if (named && !qdisc.handle().equals(Handle.NONE)) {
                return null;
            }
        }
        if (major == Handle.INGRESS.major()) {
            return because(
                    Reason.NOT_FOUND,
                    device + " has no ingress or clsact qdisc to hold filters; first run \"jqdisc qdisc add dev "
                            + device + " clsact\"");
        }
        return because(
                Reason.NOT_FOUND,
                major == 0
                        ? device
                                + " has only its default qdisc, which holds no filters; first add one such as htb or prio"
                        : device + " has no qdisc " + Handle.of(major, 0)
                                + "; add it first, or see its handles with \"jqdisc show\"");
    }

    private @Nullable TrafficControlException ofNeighbours() throws TrafficControlException {
        if (refusal.errno() != Errno.EINVAL) {
            return null;
        }
        long chain = wanted.chain() == null ? 0 : wanted.chain();
        List<DumpedFilter> there =
                FilterListings.dump(session, new RuleRequest(wanted.place(), 0, wanted.priority(), chain, null, null));
        if (there.isEmpty() || wanted.priority() == 0) {
            return there.isEmpty() && !creates() ? absent() : null;
        }
        DumpedFilter first = there.get(0);
        int protocol =
                wanted.protocol() != 0 ? wanted.protocol() : creates() ? FilterRequest.ALL_PROTOCOLS : first.protocol();
        Rule rule = wanted.rule();
        if (protocol == first.protocol()
                && (rule == null || rule.kind().equals(first.rule().kind()))) {
            return null;
        }
        return because(
                Reason.WRONG_KIND,
                "priority " + wanted.priority() + " at " + wanted.place() + " holds "
                        + first.rule().classifier()
                        + " filters for protocol " + EtherTypes.word(first.protocol())
                        + ", and can have only one kind and protocol; name those, or use another priority");
    }

    private TrafficControlException ofFilter() {
        String said = Session.kernelWords(refusal);
        if (refusal.errno() == Errno.ENOENT && !creates() && !said.contains("module")) {
            return absent();
        }
        Rule rule = wanted.rule();
        if (refusal.errno() == Errno.ENOENT
                && rule != null
                && (said.contains("classifier") || said.contains("module"))) {
            String module = said.contains("module") ? "of the action, such as act_mirred" : "cls_" + rule.classifier();
            return because(
                    Reason.KIND_UNAVAILABLE,
                    "this kernel lacks a part of the filter (" + said + "); install the module " + module);
        }
        if (refusal.errno() == Errno.EEXIST) {
            return because(
                    Reason.ALREADY_EXISTS,
                    "that filter exists already at " + wanted.place()
                            + "; delete it first, or use another handle or priority");
        }
        return because(
                Reason.REFUSED,
                "the kernel refused to " + (verb == null ? "get" : verb) + " the filter at " + wanted.place() + ": "
                        + said + "; see \"jqdisc filter help\"");
    }

    private TrafficControlException absent() {
        return because(
                Reason.NOT_FOUND,
                "there is no such filter; \"jqdisc filter show " + wanted.place()
                        + "\" lists the priorities and handles");
    }

    private boolean creates() {
        return verb == Verb.ADD || verb == Verb.REPLACE;
    }

    private TrafficControlException because(Reason reason, String message) {
        return new TrafficControlException(reason, refusal.errno(), message, refusal);
    }
}
