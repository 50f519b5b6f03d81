package org.jqdisc.tests.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.jqdisc.netlink.Errno;
import org.jqdisc.netlink.Ethtool;
import org.jqdisc.netlink.Events;
import org.jqdisc.netlink.Flags;
import org.jqdisc.netlink.Link;
import org.jqdisc.netlink.Links;
import org.jqdisc.netlink.Message;
import org.jqdisc.netlink.NetlinkConnection;
import org.jqdisc.netlink.NetlinkException;
import org.jqdisc.netlink.Payload;
import org.jqdisc.netlink.PayloadWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Netlink against the running kernel. */
@ExtendWith(OwnNamespace.class)
class RealKernelIT {
    private static final int RTM_GETLINK = 18;
    private static final int RTM_NEWQDISC = 36;
    private static final int RTM_NEWTCLASS = 40;
    private static final int RTNLGRP_TC = 4;
    private static final int LOOPBACK = 1;
    private static final int ROOT = -1;

    private static final Message ALL_LINKS =
            new Message(RTM_GETLINK, 0, Payload.of(new byte[16], ByteOrder.nativeOrder()));

    @Test
    void refusalsAndWarningsComeInTheKernelsWords() throws Exception {
        var connection = NetlinkConnection.open();

        var refusal = catchThrowableOfType(NetlinkException.class, () -> connection.request(rootQdisc("nosuch", 1)));
        assertThat(refusal.errno()).isEqualTo(Errno.ENOENT);
        assertThat(refusal.kernelMessage()).contains("qdisc kind is unknown");

        var malformed = catchThrowableOfType(
                NetlinkException.class, () -> connection.request(withShortChainAttribute(rootQdisc("pfifo", 1))));
        assertThat(malformed.offset())
                .isEqualTo(
                        Message.HEADER_BYTES + rootQdisc("pfifo", 1).payload().size());

        shell("tc qdisc add dev lo root handle 1: htb");
        assertThat(connection.request(slowHtbClass()).warning()).contains("quantum of class 10001 is small");
    }

    @Test
    void aDeviceIsFoundByEveryNameItHas() throws Exception {
        String longest = "n".repeat(127);
        shell("ip link add name $(printf 'caf\\351') mtu 1400 txqueuelen 77 numtxqueues 4 type veth"
                + " peer name 'caf\\xe9' && ip link add name fifteen-letters type veth peer name 'a\\xff'"
                + " && ip link property add dev fifteen-letters altname short altname " + longest);
        var links = new Links(NetlinkConnection.open());

        assertThat(links.all())
                .extracting(Link::name)
                .contains("lo", "caf\\xe9", "caf\\x5cxe9", "fifteen-letters", "a\\x5cxff");
        for (Link link : links.all()) {
            assertThat(links.byName(link.name())).contains(link);
            assertThat(links.byIndex(link.index())).contains(link);
            assertThat(links.indexOf(link.name())).isEqualTo(link.index());
        }
        assertThat(links.byName("caf\\xe9").orElseThrow())
                .extracting(Link::mtu, Link::txQueueLength, Link::txQueues)
                .containsExactly(1400, 77, 4);
        assertThat(links.byName("a\\xff").orElseThrow().name()).isEqualTo("a\\x5cxff");
        assertThat(links.byName(longest).orElseThrow().alternativeNames()).containsExactly("short", longest);
        assertThat(links.byName("short")).isEqualTo(links.byName("fifteen-letters"));
        assertThat(links.indexOf("short")).isEqualTo(links.indexOf(longest)).isPositive();
        for (String nearly : List.of("fifteen-letters+", "lo:1", "lo\0", "none")) {
            assertThat(links.byName(nearly)).isEmpty();
            assertThat(links.indexOf(nearly)).isZero();
        }
    }

    @Test
    void aDeviceTellsItsSpeedIfItHasOne() throws Exception {
        shell("ip link add v type veth peer name w && ip link property add dev v altname other");

        assertThat(Ethtool.speed(null, "v")).hasValue(10_000);
        assertThat(Ethtool.speed(Path.of("/proc/self/ns/net"), "other")).hasValue(10_000);
        assertThat(Ethtool.speed(null, "lo")).isEmpty();
        assertThat(Ethtool.speed(null, "none")).isEmpty();
    }

    @Test
    void aDeviceLargerThanADumpsUsualDatagramIsListed() throws Exception {
        shell("for i in $(seq 400); do printf 'link property add dev lo altname %0127d\\n' $i; done | ip -batch -");
        var links = new Links(NetlinkConnection.open());

        assertThat(links.byIndex(LOOPBACK).orElseThrow().alternativeNames()).hasSize(400);
        assertThat(links.all()).contains(links.byIndex(LOOPBACK).orElseThrow());
    }

    @Test
    void aLongDumpSurvivesBeingAbandonedAndNoticesAChange() throws Exception {
        var connection = NetlinkConnection.open();
        int before = connection.dump(ALL_LINKS).messages().size();
        shell("for i in $(seq 100); do echo link add a$i type veth peer name b$i; done | ip -batch -");

        assertThatIllegalStateException()
                .isThrownBy(() -> connection.dump(ALL_LINKS, link -> {
                    throw new IllegalStateException("enough");
                }));
        assertThat(connection.dump(ALL_LINKS).messages()).hasSize(before + 200);

        List<Message> seen = new ArrayList<>();
        boolean consistent = connection.dump(ALL_LINKS, link -> {
            if (seen.isEmpty()) {
                shell("ip link add c type veth peer name d");
            }
            seen.add(link);
        });
        assertThat(consistent).isFalse();
        assertThat(connection.dump(ALL_LINKS).consistent()).isTrue();
    }

    @Test
    void eachThreadGetsTheAnswerToItsOwnQuestion() throws Exception {
        shell("for i in 0 1 2 3; do ip link add d$i type veth peer name d$((i + 4)); done");
        var links = new Links(NetlinkConnection.open());
        int devices = links.all().size();
        List<Callable<Void>> askers = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            String name = "d" + i;
            askers.add(() -> {
                for (int round = 0; round < 200; round++) {
                    assertThat(links.byName(name).orElseThrow().name()).isEqualTo(name);
                    assertThat(links.byName("no" + name)).isEmpty();
                    assertThat(links.all()).hasSize(devices);
                }
                return null;
            });
        }

        for (Future<Void> asker : Executors.newCachedThreadPool().invokeAll(askers)) {
            asker.get();
        }
    }

    @Test
    void aListenerThatFallsBehindIsToldAndCarriesOn() throws Exception {
        var requests = NetlinkConnection.open();
        var listener = NetlinkConnection.open();
        listener.subscribe(RTNLGRP_TC);
        for (int limit = 1; limit <= 10_000; limit++) {
            requests.request(rootQdisc("pfifo", limit));
        }

        assertThat(listener.receiveEvents().dropped()).isTrue();
        int kept = 0;
        while (!listener.receiveEvents(Duration.ZERO).messages().isEmpty()) {
            kept++;
        }
        assertThat(kept).isBetween(1, 9_999);

        requests.request(rootQdisc("pfifo", 7));
        Events events = listener.receiveEvents();
        assertThat(events.dropped()).isFalse();
        assertThat(events.messages()).extracting(Message::type).containsExactly(RTM_NEWQDISC);
    }

    @Test
    void aWaitForEventsEndsOnInterruptAndOnClose() throws Exception {
        var listener = NetlinkConnection.open();
        listener.subscribe(RTNLGRP_TC);
        Callable<Integer> wait = () -> catchThrowableOfType(NetlinkException.class, listener::receiveEvents)
                .errno();

        var interrupted = new FutureTask<>(wait);
        startWaiting(interrupted).interrupt();
        assertThat(interrupted.get()).isEqualTo(Errno.EINTR);

        var closed = new FutureTask<>(wait);
        startWaiting(closed);
        listener.close();
        assertThat(closed.get()).isEqualTo(Errno.EBADF);
    }

    private static Thread startWaiting(Runnable wait) throws InterruptedException {
        var thread = new Thread(wait);
        thread.start();
        while (Stream.of(thread.getStackTrace())
                .noneMatch(frame -> frame.getMethodName().equals("poll"))) {
            Thread.sleep(5);
        }
        return thread;
    }

    @Test
    void onlyTheNamedNamespaceChangesAndNoThreadStaysInIt() throws Exception {
        Process holder = new ProcessBuilder(
                        "unshare", "--net", "sh", "-c", "ip link add there type veth peer name too; echo; cat")
                .start();
        holder.getInputStream().read();
        Path there = Path.of("/proc/" + holder.pid() + "/ns/net");

        try (var connection = NetlinkConnection.openIn(there)) {
            connection.request(rootQdisc("pfifo", 7));
            assertThat(new Links(connection).indexOf("there")).isPositive();
        }

        assertThat(shell("nsenter --net=" + there + " tc qdisc show dev lo")).contains("limit 7p");
        assertThat(shell("tc qdisc show dev lo")).doesNotContain("pfifo");
        assertThat(new Links(NetlinkConnection.open()).byName("there")).isEmpty();
        // The visitor's system thread may outlive its Java thread by a moment.
        String visitors = "readlink /proc/" + ProcessHandle.current().pid() + "/task/*/ns/net || true";
        while (shell(visitors).contains(Files.readSymbolicLink(there).toString())) {
            Thread.sleep(10);
        }
    }

    @Test
    void aFileThatIsNoNamespaceIsNamedAndNoDescriptorLeaks() throws Exception {
        Callable<Long> attempts = () -> {
            NetlinkConnection.openIn(Path.of("/proc/self/ns/net")).close();
            assertThatThrownBy(() -> NetlinkConnection.openIn(Path.of("/proc/self/ns/uts")))
                    .hasMessage("/proc/self/ns/uts is not a network namespace");
            assertThatThrownBy(() -> NetlinkConnection.openIn(Path.of("/no/such")))
                    .hasMessage("cannot open the network namespace /no/such: No such file or directory");
            return shell("ls -l /proc/" + ProcessHandle.current().pid() + "/fd")
                    .lines()
                    .filter(line -> line.matches(".*(socket|net|uts):\\[.*"))
                    .count();
        };

        assertThat(attempts.call()).isEqualTo(attempts.call());
    }

    private static Message rootQdisc(String kind, int limit) {
        PayloadWriter request = header(0, ROOT, kind);
        int options = request.begin(2);
        return new Message(
                RTM_NEWQDISC,
                Flags.CREATE | Flags.REPLACE,
                request.u32(limit).end(options).toPayload());
    }

    private static Message withShortChainAttribute(Message request) {
        PayloadWriter longer = new PayloadWriter(ByteOrder.nativeOrder()).bytes(request.payload());
        int chain = longer.begin(11);
        return new Message(
                request.type(), request.flags(), longer.u8(0).end(chain).toPayload());
    }

    /** A class of 1,000 bytes a second that leaves its quantum to the kernel. */
    private static Message slowHtbClass() {
        PayloadWriter request = header(0x10001, 0x10000, "htb");
        int options = request.begin(2);
        int parameters = request.begin(1);
        for (int rateThenCeiling = 0; rateThenCeiling < 2; rateThenCeiling++) {
            request.u8(0).u8(1).bytes(new byte[6]).u32(1000);
        }
        request.bytes(new byte[20]).end(parameters).end(options);
        return new Message(RTM_NEWTCLASS, Flags.CREATE, request.toPayload());
    }

    private static PayloadWriter header(int handle, int parent, String kind) {
        var request = new PayloadWriter(ByteOrder.nativeOrder());
        int mark = request.u32(0).u32(LOOPBACK).u32(handle).u32(parent).u32(0).begin(1);
        return request.string(kind).end(mark);
    }

    private static String shell(String script) {
        try {
            Process shell = new ProcessBuilder("sh", "-c", "PATH=$PATH:/usr/sbin:/sbin; " + script)
                    .redirectErrorStream(true)
                    .start();
            String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
            assertThat(shell.waitFor()).as(script + "\n" + output).isZero();
            return output;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
