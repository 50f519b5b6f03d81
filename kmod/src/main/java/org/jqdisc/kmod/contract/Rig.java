package org.jqdisc.kmod.contract;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.util.List;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.kmod.GuestShell;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Message;
import org.jqdisc.unit.Handle;
import org.jqdisc.vm.Shell;

/** Collects commands for a guest and runs them in batches, because every process there is costly. They need only busybox. */
public class Rig {
    /** The priority that selects class 2:1 in every classful parent. */
    public static final int TO_CLASS = 0x2_0001;

    private static final int POLLS_WITHOUT_PROGRESS = 20;
    private static final int POLL_MILLIS = 50;
    private static final String NO_DEVICE = "-";
    private static final String DUMP_QDISCS = Requests.hex(new Message(
            Rtnl.RTM_GETQDISC,
            Flags.DUMP,
            Rtnl.header(LITTLE_ENDIAN, 0, Handle.NONE, Handle.NONE, 0).toPayload()));

    private final GuestShell guest;
    private final Equipment equipment;
    // Without IPv6 a device sends nothing by itself.
    private final StringBuilder script = new StringBuilder("echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6\n");
    private String openBatch = "";

    public Rig(GuestShell guest, Equipment equipment) {
        this.guest = guest;
        this.equipment = equipment;
    }

    /** Alters a qdisc, class or filter, in the words of a batch file. */
    public Rig tc(String command) {
        TcRequest request = TcRequest.parse(command);
        return must(request.device(), request.message(), command);
    }

    public Rig send(String device, int count, Frame frame) {
        return send(device, count, 0, TO_CLASS, frame);
    }

    public Rig send(String device, int count, int gapMicros, int priority, Frame frame) {
        return raw("send " + device + " " + count + " " + gapMicros + " " + priority + " " + frame.hexToSend());
    }

    public Rig shell(String line) {
        closeBatch();
        script.append(line).append('\n');
        return this;
    }

    /** Runs what is pending, and returns what it prints. */
    public String run() {
        closeBatch();
        String pending = script.toString();
        script.setLength(0);
        return guest.run(pending);
    }

    /** Runs what is pending, and returns every qdisc's counts. */
    public Dump counts() {
        return new Dump(raw("dump " + DUMP_QDISCS).run());
    }

    /** The counts once every queue is empty, or once nothing moves any more. */
    public Dump countsWhenDrained() {
        awaitDrained();
        // A dump that was under way as the last packets left may have missed them.
        return counts();
    }

    /** The same without a second look, where only the drops and backlogs need be exact. */
    Dump awaitDrained() {
        Dump counts = counts();
        int idle = 0;
        while (idle < POLLS_WITHOUT_PROGRESS && counts.queued() > 0) {
            long before = counts.queued();
            counts = pause(POLL_MILLIS).counts();
            idle = counts.queued() == before ? idle + 1 : 0;
        }
        return counts;
    }

    /** Has the kernel dump every qdisc, for the sake of what that might disturb. */
    Rig dumpUnread() {
        return batch(Shell.quote(equipment.raw().toString()) + " >/dev/null", "dump " + DUMP_QDISCS);
    }

    Rig loadHarsh() {
        return shell("[ -d /sys/module/harsh ] || insmod "
                + Shell.quote(equipment.harsh().toString()));
    }

    Rig link(LinkRequest request) {
        return must(NO_DEVICE, request.message(), "link " + request.words());
    }

    Rig link(String device, LinkRequest request) {
        return must(device, request.message(), "link set " + device + " " + request.words());
    }

    Rig pause(int millis) {
        return raw("pause " + millis * 1000);
    }

    /** The replies to each request, in hexadecimal. */
    List<String> netlink(List<String> requests) {
        requests.forEach(request -> raw("ask " + request));
        List<String> replies = run().lines().toList();
        Breach.requireCount(replies.size(), requests.size(), "replies", "netlink");
        return replies;
    }

    /** Does what {@code work} adds to this rig in the background, over and over, until {@link #stopRepeating}. */
    Rig repeat(Runnable work) {
        shell("rm -f /run/stop");
        shell("{ n=0; while [ $n = 0 ] || [ ! -e /run/stop ]; do");
        work.run();
        return shell("n=$((n + 1)); done; echo $n; } &");
    }

    /** Runs what is pending, and returns how often the work was done meanwhile. */
    long stopRepeating() {
        return Long.parseLong(shell(": >/run/stop; wait $!").run().strip());
    }

    /** Adds a line for {@code raw.c}. */
    protected Rig raw(String line) {
        return batch(Shell.quote(equipment.raw().toString()), line);
    }

    /** Adds a line to a program's standard input. */
    protected Rig batch(String program, String line) {
        if (!openBatch.equals(program)) {
            shell(program + " <<'END'");
            openBatch = program;
        }
        script.append(line).append('\n');
        return this;
    }

    private Rig must(String device, Message message, String words) {
        return raw("must " + device + " " + Requests.hex(message) + " " + words);
    }

    private void closeBatch() {
        if (!openBatch.isEmpty()) {
            script.append("END\n");
            openBatch = "";
        }
    }
}
