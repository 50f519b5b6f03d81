package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens a socket in another network namespace. Entering one moves the whole system thread, which a pool or the carrier
 * of a virtual thread would go on using, so the visit is made by a thread that then ends.
 */
final class NamespaceVisit implements Runnable {
    private static final int O_NONBLOCK = 0x800;
    private static final int O_CLOEXEC = 0x80000;
    private static final int CLONE_NEWNET = 0x40000000;

    private final LibC libc;
    private final Protocol protocol;

    /** Null for a namespace that the visit makes. */
    private final @Nullable Path file;

    private final int namespace;

    // Written by the visiting thread, and read once it has ended.
    private @Nullable Socket socket;
    private @Nullable NetlinkException failure;

    private NamespaceVisit(LibC libc, Protocol protocol, @Nullable Path file, int namespace) {
        this.libc = libc;
        this.protocol = protocol;
        this.file = file;
        this.namespace = namespace;
    }

    static Socket openSocket(Protocol protocol, Path file) throws NetlinkException {
        LibC libc = LibC.get();
        Charset fileNames = Charset.forName(System.getProperty("native.encoding", UTF_8.name()));
        int namespace = libc.open(file.toAbsolutePath().toString().getBytes(fileNames), O_NONBLOCK | O_CLOEXEC);
        NetlinkException.check(namespace, "cannot open the network namespace " + file);
        try {
            return new NamespaceVisit(libc, protocol, file, namespace).make();
        } finally {
            libc.close(namespace);
        }
    }

    static Socket openSocketInNew(Protocol protocol) throws NetlinkException {
        return new NamespaceVisit(LibC.get(), protocol, null, -1).make();
    }

    private Socket make() throws NetlinkException {
        var visitor = new Thread(this, "jqdisc-namespace-visit");
        visitor.start();
        boolean interrupted = false;
        while (visitor.isAlive()) {
            try {
                visitor.join();
            } catch (InterruptedException e) {
                interrupted = true; // Leaving now would leak the socket.
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (socket == null) {
            throw failure != null ? failure : new NetlinkException("cannot open a socket in " + file, Errno.EIO);
        }
        return socket;
    }

    @Override
    public void run() {
        try {
            if (file == null) {
                NetlinkException.check(libc.unshare(CLONE_NEWNET), "cannot make a network namespace");
            } else {
                enter();
            }
            socket = NativeSocket.open(protocol);
        } catch (NetlinkException e) {
            failure = e;
        }
    }

    private void enter() throws NetlinkException {
        int result = libc.setns(namespace, CLONE_NEWNET);
        if (result == -Errno.EINVAL) {
            throw new NetlinkException(file + " is not a network namespace", Errno.EINVAL);
        }
        NetlinkException.check(result, "cannot enter the network namespace " + file);
    }
}
