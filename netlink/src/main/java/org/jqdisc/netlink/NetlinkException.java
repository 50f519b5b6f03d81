package org.jqdisc.netlink;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The kernel refused a request, or could not be asked. Test {@link #errno()}, not the wording. */
public final class NetlinkException extends IOException {
    /** The {@link #offset()} when the kernel blamed no attribute. */
    public static final int NO_OFFSET = -1;

    private final int errno;
    private final @Nullable String kernelMessage;
    private final int offset;
    private final boolean refusal;
    private @Nullable String blamed;

    /** The kernel's answer to a request. */
    public NetlinkException(int errno, @Nullable String kernelMessage, int offset) {
        super(kernelMessage != null ? kernelMessage : Errno.description(errno));
        this.errno = errno;
        this.kernelMessage = kernelMessage;
        this.offset = offset;
        this.refusal = true;
    }

    /** A failure on the way to or from the kernel, with a message that is fit to show to the user. */
    public NetlinkException(String message, int errno) {
        super(message);
        this.errno = errno;
        this.kernelMessage = null;
        this.offset = NO_OFFSET;
        this.refusal = false;
    }

    /** Throws if the {@code result} of a system call is a negative error number. */
    static void check(int result, String failure) throws NetlinkException {
        if (result < 0) {
            throw new NetlinkException(failure + ": " + Errno.description(-result), -result);
        }
    }

    /** One of {@link Errno}'s numbers, positive. */
    public int errno() {
        return errno;
    }

    /** The kernel's own explanation, from the extended acknowledgement. */
    public @Nullable String kernelMessage() {
        return kernelMessage;
    }

    /** Where the attribute at fault starts, counted from the request's header, or {@link #NO_OFFSET}. */
    public int offset() {
        return offset;
    }

    /** The same refusal, with the name by which a user knows the attribute at fault. */
    public NetlinkException blaming(String name) {
        var named = new NetlinkException(errno, kernelMessage, offset);
        named.blamed = name;
        return named;
    }

    /** The name that was given to {@link #blaming}, if any. */
    public @Nullable String blamed() {
        return blamed;
    }

    /** Whether the kernel read the request and said no, as opposed to the socket failing. */
    public boolean refusal() {
        return refusal;
    }
}
