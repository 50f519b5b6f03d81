package org.jqdisc;

import java.io.IOException;
import java.util.Optional;
import org.jqdisc.netlink.NetlinkException;
import org.jspecify.annotations.Nullable;

/**
 * The kernel refused a request or could not be asked. The message names the cause and the remedy; programs
 * should test the {@link #reason}.
 */
public final class TrafficControlException extends IOException {
    /** Why a request failed. Later releases may tell more of them apart. */
    public enum Reason {
        /** No device has the name. */
        NO_SUCH_DEVICE,
        /** The network namespace is not there. */
        NO_SUCH_NAMESPACE,
        /** The caller lacks a capability. */
        NOT_PERMITTED,
        /** The kernel has no module for the kind. */
        KIND_UNAVAILABLE,
        /** Only the kernel's default qdisc is there, which can be replaced but not changed or deleted. */
        ONLY_DEFAULT_PRESENT,
        /** The qdisc, class or filter, or its parent, is not there. */
        NOT_FOUND,
        /** Something is in that place already. */
        ALREADY_EXISTS,
        /** The qdisc to change is of another kind. */
        WRONG_KIND,
        /** The kernel refused for another reason. */
        REFUSED,
        /** The kernel could not be reached, or did not answer in time. */
        UNREACHABLE
    }

    private final Reason reason;
    private final int errno;

    /** Creates an exception; {@code errno} is 0 where the kernel gave none. */
    public TrafficControlException(Reason reason, int errno, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
        this.errno = errno;
    }

    /** Returns why the request failed. */
    public Reason reason() {
        return reason;
    }

    /** Returns the kernel's error number, or 0 if it gave none. */
    public int errno() {
        return errno;
    }

    /** Returns the kernel's own explanation, if it gave one. Its wording varies from release to release. */
    public Optional<String> kernelMessage() {
        return refusal().map(NetlinkException::kernelMessage);
    }

    /**
     * Returns the name of the option that the kernel pointed at, such as {@code limit}. There is none if the kernel pointed
     * at nothing, or at an attribute that holds several options.
     */
    public Optional<String> option() {
        return refusal().map(NetlinkException::blamed);
    }

    private Optional<NetlinkException> refusal() {
        for (Throwable cause = getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof NetlinkException refusal) {
                return Optional.of(refusal);
            }
        }
        return Optional.empty();
    }
}
