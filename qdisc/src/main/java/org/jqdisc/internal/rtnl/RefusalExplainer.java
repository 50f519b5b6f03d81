package org.jqdisc.internal.rtnl;

import java.util.List;
import java.util.Locale;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.KindTrait;
import org.jqdisc.internal.host.KernelModule;
import org.jqdisc.internal.host.Signatures;
import org.jqdisc.internal.message.DumpedQdisc;
import org.jqdisc.internal.message.NodeRequest;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.wire.Verb;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** Explains why the kernel refused a request. Its wording varies by release, so the device's state decides. */
final class RefusalExplainer {
    /** The kinds with options that the kernel cannot change once the qdisc exists. */
    private static final List<String> FIXED_AT_CREATION = List.of("etf", "htb", "mqprio", "sfq");

    private final Verb verb;
    private final NodeRequest wanted;
    private final NetlinkException refusal;
    private final List<DumpedQdisc> installed;
    private final String device;
    private final boolean multiqueue;

    private RefusalExplainer(
            Verb verb, NodeRequest wanted, NetlinkException refusal, List<DumpedQdisc> installed, boolean multiqueue) {
        this.verb = verb;
        this.wanted = wanted;
        this.refusal = refusal;
        this.installed = installed;
        this.multiqueue = multiqueue;
        this.device = Printable.text(wanted.device());
    }

    static TrafficControlException explain(Session session, Verb verb, NodeRequest wanted, NetlinkException e)
            throws TrafficControlException {
        TrafficControlException plain = Session.failure(e);
        if (plain.reason() != Reason.REFUSED) {
            return plain;
        }

        var refusal = new RefusalExplainer(
                verb,
                wanted,
                e,
                Listings.qdiscs(session, Selection.of(wanted.device())),
                session.device(wanted.device()).txQueues() > 1);
        TrafficControlException known = wanted.isClass() ? refusal.ofClass() : refusal.ofQdisc();
        return known != null ? known : refusal.inKernelsWords();
    }

    private @Nullable TrafficControlException ofQdisc() {
        Handle parent = wanted.parent();
        boolean belowAnother = !parent.equals(Handle.NONE) && parent.major() != Handle.ROOT.major();
        if (belowAnother && withMajor(parent.major()) == null) {
            return missingQdisc(parent.major());
        }
        DumpedQdisc there =
                parent.equals(Handle.NONE) ? withMajor(wanted.handle().major()) : at(parent);
        if (there != null && parent.equals(Handle.INGRESS) && verb != Verb.DELETE && isOtherKind(there)) {
            return ingressTaken(there);
        }
        DumpedQdisc namesake = withMajor(wanted.handle().major());
        if (verb.mayCreate() && namesake != null && namesake != there) {
            return because(
                    Reason.ALREADY_EXISTS,
                    "the handle " + wanted.handle() + " is taken on " + device + "; choose another, or none");
        }
        return is(Errno.EEXIST) ? inTheWay(there) : ofPlace(there, belowAnother);
    }

    private @Nullable TrafficControlException ofPlace(@Nullable DumpedQdisc there, boolean belowAnother) {
        if (there != null && is(Errno.EINVAL) && isAddressed(there) && isOtherKind(there)) {
            return because(
                    Reason.WRONG_KIND,
                    "the qdisc " + place() + " is " + there.kind() + ", not " + kindName() + "; name that kind, or "
                            + (verb == Verb.DELETE ? "none" : "swap it by \"replace\" with another handle or none"));
        }
        if (there != null && verb != Verb.DELETE && is(Errno.EINVAL) && wouldChange(there) && !canChange(there)) {
            return because(
                    Reason.REFUSED,
                    "the kernel cannot change the options of " + there.kind() + " " + there.handle() + " " + place()
                            + "; delete it first, and add it again");
        }
        return verb.mayCreate() && !wanted.parent().equals(Handle.NONE) ? ofCreation(belowAnother) : ofAbsence(there);
    }

    private @Nullable TrafficControlException ofCreation(boolean belowAnother) {
        if (!is(Errno.ENOENT) || wanted.options() == null) {
            return null;
        }
        String said = refusal.kernelMessage();
        if (said == null ? !belowAnother : said.contains(" kind ")) {
            return missingModule(wanted.options().kind());
        }
        return !belowAnother
                ? null
                : because(
                        Reason.NOT_FOUND,
                        device + " has no class " + wanted.parent() + " that can hold a qdisc; add the class first");
    }

    private @Nullable TrafficControlException ofAbsence(@Nullable DumpedQdisc there) {
        if (!is(Errno.ENOENT) && !is(Errno.EINVAL)) {
            return null;
        }
        String remedy = verb == Verb.DELETE
                ? "add \"if_present\" after \"delete\" to let that pass"
                : "use \"replace\" to install one";
        if (there == null ? wanted.parent().equals(Handle.ROOT) : there.handle().equals(Handle.NONE)) {
            return because(
                    Reason.ONLY_DEFAULT_PRESENT,
                    "there is only the kernel's default qdisc " + place() + ", so nothing to " + verb + "; " + remedy);
        }
        if (there == null) {
            return because(Reason.NOT_FOUND, "there is no qdisc " + place() + " to " + verb + "; " + remedy);
        }
        return wanted.handle().equals(Handle.NONE) || isAddressed(there)
                ? null
                : because(Reason.NOT_FOUND, otherHandle(there) + "; name that handle, or none");
    }

    /** Both kinds that can stand there have the same handle, so "replace" cannot swap one for the other. */
    private TrafficControlException ingressTaken(DumpedQdisc there) {
        String removal = "first run \"jqdisc qdisc delete dev " + device + " " + there.kind()
                + "\", which removes its filters too";
        String remedy = there.kind().has(KindTrait.FILTERS_BOTH_WAYS)
                ? ", and already takes ingress filters; add them with \"jqdisc filter add dev " + device
                        + " ingress ...\", or " + removal
                : "; " + removal;
        return because(
                is(Errno.EEXIST) ? Reason.ALREADY_EXISTS : Reason.WRONG_KIND,
                there.kind() + " holds the place " + place() + remedy);
    }

    private TrafficControlException inTheWay(@Nullable DumpedQdisc there) {
        if (there == null) {
            return inKernelsWords();
        }
        if (verb != Verb.ADD) {
            return because(Reason.NOT_FOUND, otherHandle(there) + "; name that handle, or use \"replace\"");
        }
        // With the qdisc's own handle, "replace" is a change, which neither swaps its kind nor suits every kind.
        String remedy = "use \"replace\", or delete it first";
        if (isAddressed(there) && isOtherKind(there)) {
            remedy = "use \"replace\" with another handle or none, or delete it first";
        } else if (wouldChange(there) && !canChange(there)) {
            remedy = "delete it first";
        }
        return because(
                Reason.ALREADY_EXISTS, there.kind() + " " + there.handle() + " is already " + place() + "; " + remedy);
    }

    private @Nullable TrafficControlException ofClass() {
        Handle id = wanted.handle();
        int major = id.major() != 0 || wanted.parent().equals(Handle.ROOT)
                ? id.major()
                : wanted.parent().major();
        DumpedQdisc owner = major == 0 ? at(Handle.ROOT) : withMajor(major);
        if (owner == null || owner.handle().equals(Handle.NONE)) {
            return missingQdisc(major);
        }
        if (isOtherKind(owner)) {
            return because(
                    Reason.WRONG_KIND,
                    "the qdisc " + owner.handle() + " of " + device + " is " + owner.kind() + ", not " + kindName()
                            + "; a class has the kind of its qdisc");
        }
        String subject = "class " + id + " of " + device;
        if (is(Errno.EEXIST)) {
            return because(Reason.ALREADY_EXISTS, subject + " exists already; use \"change\" or \"replace\"");
        }
        if (is(Errno.ENOENT) && !verb.mayCreate()) {
            return because(Reason.NOT_FOUND, "there is no " + subject + "; \"jqdisc class show\" lists the classes");
        }
        return is(Errno.EBUSY) && verb == Verb.DELETE
                ? because(Reason.REFUSED, subject + " is in use; first delete its classes and the filters that name it")
                : null;
    }

    private TrafficControlException missingQdisc(int major) {
        DumpedQdisc root = at(Handle.ROOT);
        if (major == 0 && (root == null || root.handle().equals(Handle.NONE))) {
            return because(
                    Reason.ONLY_DEFAULT_PRESENT,
                    "the kernel cannot address the default qdisc of " + device + ", which has no handle; first run"
                            + " \"jqdisc replace dev " + device + " root handle 1: "
                            + rootWithClasses()
                            + "\", then use parents such as 1:1");
        }
        return because(
                Reason.NOT_FOUND,
                device + " has no qdisc " + Integer.toHexString(major)
                        + ":; add it first, or see its handles with \"jqdisc show\"");
    }

    /** The default may be a kind without classes, as noqueue is. mq gives one to each of the device's queues. */
    private String rootWithClasses() {
        if (wanted.isClass() && wanted.options() != null) {
            return kindName();
        }
        return multiqueue ? "mq" : "prio";
    }

    private TrafficControlException missingModule(KindSpec kind) {
        var module = new KernelModule(kind);
        if (kind.origin() == KindSpec.Origin.JQDISC && module.isSignatureRejected()) {
            return because(Reason.KIND_UNAVAILABLE, Signatures.rejection(module, null));
        }
        String remedy = switch (kind.origin()) {
            case JQDISC ->
                "install its module with \"sudo jqdisc kmod install " + kind + "\", or try it in \"jqdisc vm\"";
            case KERNEL ->
                "install the module " + module.name() + ", or use a kernel with CONFIG_NET_"
                        + module.name().toUpperCase(Locale.ROOT);
            case UNKNOWN -> Spelling.suggest(kind.name(), Kinds.names(), "\"jqdisc qdisc help\" lists the kinds");
        };
        return because(
                Reason.KIND_UNAVAILABLE,
                "this kernel has no " + Printable.quote(kind.name()) + " (" + Session.kernelWords(refusal) + "); "
                        + remedy);
    }

    private TrafficControlException inKernelsWords() {
        String outdated = wanted.options() == null
                ? null
                : new KernelModule(wanted.options().kind()).outdated();
        String remedy = wanted.options() == null || verb == Verb.DELETE
                ? "\"jqdisc " + (wanted.isClass() ? "class " : "") + "show\" lists what is there"
                : "see \"jqdisc " + kindName() + " help\"";
        return because(
                Reason.REFUSED,
                "the kernel refused to " + verb + " the " + (wanted.isClass() ? "class" : "qdisc") + " on " + device
                        + ": " + Session.kernelWords(refusal) + "; " + (outdated == null ? remedy : outdated));
    }

    private String otherHandle(DumpedQdisc there) {
        return "the qdisc " + place() + " has the handle " + there.handle() + ", not " + wanted.handle();
    }

    private String place() {
        Handle parent = wanted.parent();
        if (parent.equals(Handle.ROOT) || parent.equals(Handle.INGRESS)) {
            return (parent.equals(Handle.ROOT) ? "at the root of " : "at the ingress of ") + device;
        }
        return (parent.equals(Handle.NONE) ? "with handle " + wanted.handle() : "below " + parent) + " on " + device;
    }

    /** Whether the request is about this qdisc itself, rather than about a new one in its place. */
    private boolean isAddressed(DumpedQdisc there) {
        boolean named = there.handle().equals(wanted.handle());
        return !there.handle().equals(Handle.NONE)
                && (named || (!verb.mayCreate() && wanted.handle().equals(Handle.NONE)));
    }

    /** Whether the kernel takes "replace" with these words as a change to this qdisc. */
    private boolean wouldChange(DumpedQdisc there) {
        boolean unnamed = wanted.handle().equals(Handle.NONE) && !there.handle().equals(Handle.NONE);
        return (isAddressed(there) || unnamed) && !isOtherKind(there);
    }

    private static boolean canChange(DumpedQdisc there) {
        return !FIXED_AT_CREATION.contains(there.kind().name());
    }

    private boolean isOtherKind(DumpedQdisc there) {
        return wanted.options() != null && !wanted.options().kind().equals(there.kind());
    }

    private String kindName() {
        return wanted.options() == null ? "qdisc" : wanted.options().kind().toString();
    }

    private @Nullable DumpedQdisc at(Handle parent) {
        for (DumpedQdisc qdisc : installed) {
            if (qdisc.parent().equals(parent)) {
                return qdisc;
            }
        }
        return null;
    }

    private @Nullable DumpedQdisc withMajor(int major) {
        for (DumpedQdisc qdisc : installed) {
            if (major != 0 && qdisc.handle().major() == major) {
                return qdisc;
            }
        }
        return null;
    }

    private boolean is(int errno) {
        return refusal.errno() == errno;
    }

    private TrafficControlException because(Reason reason, String message) {
        return new TrafficControlException(reason, refusal.errno(), message, refusal);
    }
}
