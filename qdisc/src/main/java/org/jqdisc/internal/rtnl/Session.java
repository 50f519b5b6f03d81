package org.jqdisc.internal.rtnl;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.netlink.Dump;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkConnection;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Reply;
import org.jspecify.annotations.Nullable;

/** A connection to one namespace. Devices are looked up afresh each time, since names come, go and move. */
public final class Session implements AutoCloseable, DeviceName.Lookup<TrafficControlException> {

    private final NetlinkConnection connection;
    private final Links links;
    private final @Nullable Consumer<String> warnings;
    private final @Nullable Echo echo;

    /** Hears the kernel's own account of what a request has changed. */
    public interface Echo {
        void hear(Message notice) throws TrafficControlException;
    }

    public Session(NetlinkConnection connection, @Nullable Consumer<String> warnings) {
        this(connection, warnings, null);
    }

    private Session(NetlinkConnection connection, @Nullable Consumer<String> warnings, @Nullable Echo echo) {
        this.echo = echo;
        this.connection = connection;
        this.links = new Links(connection);
        this.warnings = warnings;
    }

    /** Opens the namespace of this file, or the calling thread's. */
    public static Session open(@Nullable Path namespace) throws TrafficControlException {
        try {
            return new Session(
                    namespace == null ? NetlinkConnection.open() : NetlinkConnection.openIn(namespace), null);
        } catch (NetlinkException e) {
            if (namespace != null && (e.errno() == Errno.ENOENT || e.errno() == Errno.EINVAL)) {
                String remedy = "; \"ip netns\" lists those that exist";
                throw new TrafficControlException(Reason.NO_SUCH_NAMESPACE, e.errno(), e.getMessage() + remedy, e);
            }
            if (e.errno() == Errno.EPERM || e.errno() == Errno.EACCES) {
                String remedy = "; run it as root, for example with sudo";
                throw new TrafficControlException(Reason.NOT_PERMITTED, e.errno(), e.getMessage() + remedy, e);
            }
            throw failure(e);
        }
    }

    /** What a failure means when nothing more is known about it. */
    public static TrafficControlException failure(NetlinkException e) {
        if (!e.refusal()) {
            return new TrafficControlException(Reason.UNREACHABLE, e.errno(), String.valueOf(e.getMessage()), e);
        }
        if (e.errno() == Errno.EPERM && e.kernelMessage() == null) {
            return new TrafficControlException(
                    Reason.NOT_PERMITTED,
                    e.errno(),
                    "this needs the CAP_NET_ADMIN capability; run it as root, for example with sudo",
                    e);
        }
        return new TrafficControlException(Reason.REFUSED, e.errno(), "the kernel refused: " + kernelWords(e), e);
    }

    /** The kernel's own explanation, or else that of its error number. */
    public static String kernelWords(NetlinkException e) {
        String words = Printable.text(String.valueOf(e.getMessage()));
        return words.endsWith(".") ? words.substring(0, words.length() - 1) : words;
    }

    public Session withWarnings(Consumer<String> listener) {
        return new Session(connection, Objects.requireNonNull(listener), echo);
    }

    public Session withEcho(@Nullable Echo listener) {
        return new Session(connection, warnings, listener);
    }

    public boolean wantsWarnings() {
        return warnings != null;
    }

    public void warn(String warning) {
        if (warnings != null) {
            warnings.accept(warning);
        }
    }

    public NetlinkConnection connection() {
        return connection;
    }

    public ByteOrder order() {
        return connection.order();
    }

    /** Sends a request, and passes on the kernel's warning. The caller explains a refusal. */
    public Reply request(Message request) throws NetlinkException {
        Echo listener = Rtnl.alters(request.type()) ? echo : null;
        Reply reply = connection.request(
                listener == null
                        ? request
                        : new Message(request.type(), request.flags() | Flags.ECHO, request.payload()));
        if (reply.warning() != null) {
            warn(Printable.text(reply.warning()));
        }
        if (listener != null) {
            relay(reply.messages(), listener);
        }
        return reply;
    }

    /** The entries of a listing that are of this type and long enough to hold a {@code tcmsg}. */
    public List<Message> dump(Message request, int entryType) throws TrafficControlException {
        List<Message> all = dump(request);
        List<Message> entries = new ArrayList<>(all.size());
        for (Message message : all) {
            if (message.type() == entryType && message.payload().size() >= Rtnl.HEADER_SIZE) {
                entries.add(message);
            }
        }
        return entries;
    }

    public List<Message> dump(Message request) throws TrafficControlException {
        Dump dump;
        try {
            dump = connection.dump(request);
        } catch (NetlinkException e) {
            throw failure(e);
        }
        if (!dump.consistent()) {
            warn("the listing kept changing while it was read, so entries may be missing or repeated");
        }
        return dump.messages();
    }

    /** The device with this main or alternative name. */
    public Link device(String name) throws TrafficControlException {
        Optional<Link> link = findDevice(name);
        if (link.isEmpty()) {
            throw noSuchDevice(name);
        }
        return link.get();
    }

    public Optional<Link> findDevice(String name) throws TrafficControlException {
        try {
            return links.byName(name);
        } catch (NetlinkException e) {
            throw failure(e);
        }
    }

    /** Gives a device that an option names its main name and its index. */
    @Override
    public DeviceName complete(DeviceName named) throws TrafficControlException {
        if (named.name() == null) {
            return named;
        }
        Link link = device(named.name());
        return new DeviceName(link.name(), link.index());
    }

    /** Cheaper than {@link #device}, which matters on every line of a batch. */
    public int deviceIndex(String name) throws TrafficControlException {
        int index;
        try {
            index = links.indexOf(name);
        } catch (NetlinkException e) {
            throw failure(e);
        }
        if (index == 0) {
            throw noSuchDevice(name);
        }
        return index;
    }

    public List<Link> devices() throws TrafficControlException {
        try {
            return links.all();
        } catch (NetlinkException e) {
            throw failure(e);
        }
    }

    /** The name of a device, which may have gone. */
    public String deviceName(int index) throws TrafficControlException {
        try {
            Optional<Link> link = links.byIndex(index);
            return link.isPresent() ? link.get().name() : "if" + index;
        } catch (NetlinkException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        connection.close();
    }

    /** The change has been made, so a failure to tell of it must not pass for a refusal. */
    private void relay(List<Message> notices, Echo listener) {
        try {
            for (Message notice : notices) {
                listener.hear(notice);
            }
        } catch (TrafficControlException e) {
            warn("the change was made, but cannot be shown: " + e.getMessage());
        }
    }

    private TrafficControlException noSuchDevice(String name) throws TrafficControlException {
        List<String> names = new ArrayList<>();
        for (Link link : devices()) {
            names.add(link.name());
        }
        String remedy = Spelling.suggest(name, names, "\"ip link\" lists the devices");
        return new TrafficControlException(
                Reason.NO_SUCH_DEVICE,
                Errno.ENODEV,
                "cannot find device " + Printable.quote(name) + "; " + remedy,
                null);
    }
}
