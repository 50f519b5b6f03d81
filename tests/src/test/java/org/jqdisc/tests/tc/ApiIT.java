package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jqdisc.Options;
import org.jqdisc.Query;
import org.jqdisc.Request;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.TrafficControlException.Reason;
import org.jqdisc.kind.Pfifo;
import org.jqdisc.tests.Namespace;
import org.jqdisc.unit.Handle;
import org.junit.jupiter.api.Test;

class ApiIT {
    private static final Path OWN_NAMESPACE = Path.of("/proc/thread-self/ns/net");
    private static final int THREADS = 8;

    @Test
    void threadsShareConnectionsToTwoNamespacesAndStayInTheirOwn() throws Exception {
        Path own = Files.readSymbolicLink(OWN_NAMESPACE);
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try (Namespace a = withDevices();
                Namespace b = withDevices();
                TrafficControl inA =
                        pool.submit(() -> TrafficControl.openIn(a.path())).get();
                TrafficControl inB =
                        pool.submit(() -> TrafficControl.openIn(b.path())).get()) {
            List<Callable<Path>> tasks = new ArrayList<>();
            for (int i = 0; i < THREADS; i++) {
                String device = "v" + i / 2;
                tasks.add(i % 2 == 0 ? () -> countUp(inA, device, 100) : () -> countUp(inB, device, 200));
            }
            for (Future<Path> namespace : pool.invokeAll(tasks)) {
                assertThat(namespace.get()).isEqualTo(own);
            }

            assertThat(a.sh("tc qdisc show | grep -c 'limit 149p'")).isEqualTo("4\n");
            assertThat(b.sh("tc qdisc show | grep -c 'limit 249p'")).isEqualTo("4\n");
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void eachFailureHasAReason() throws Exception {
        try (Namespace namespace = withDevices();
                TrafficControl tc = TrafficControl.openIn(namespace.path())) {
            Request root = Request.qdisc("v0").root();
            assertFails(Reason.ONLY_DEFAULT_PRESENT, () -> tc.delete(root));
            assertThat(tc.deleteIfPresent(root)).isFalse();
            tc.add(root.handle(Handle.of(1, 0)).options(Options.parse("htb")));
            assertFails(Reason.ALREADY_EXISTS, () -> tc.add(root.options(Options.parse("htb"))));
            assertFails(Reason.WRONG_KIND, () -> tc.change(root.options(Options.parse("pfifo"))));
            assertFails(Reason.KIND_UNAVAILABLE, () -> tc.replace(root.options(Options.parse("nosuch"))));
            assertFails(
                    Reason.NOT_FOUND, () -> tc.delete(Request.trafficClass("v0").handle(Handle.of(1, 1))));
            assertFails(Reason.NO_SUCH_DEVICE, () -> tc.qdiscs("v9"));
            assertFails(
                    Reason.NO_SUCH_NAMESPACE,
                    () -> TrafficControl.openIn(namespace.directory().resolve("none")));
            assertThat(tc.deleteIfPresent(root)).isTrue();
        }
    }

    @Test
    void aListingSurvivesDevicesThatComeAndGo() throws Exception {
        try (Namespace namespace = withDevices();
                TrafficControl tc = TrafficControl.openIn(namespace.path())) {
            namespace.sh("""
                    { for round in $(seq 15); do
                        ip link add w0 type veth peer name w1; tc qdisc add dev w0 root htb; ip link del w0
                    done; touch ended; } > /dev/null 2>&1 &
                    """);
            while (!Files.exists(namespace.directory().resolve("ended"))) {
                assertThat(tc.qdiscs(Query.all()))
                        .anyMatch(qdisc -> qdisc.device().equals("lo"));
                assertThat(tc.classes(Query.all())).isEmpty();
            }
        }
    }

    private static Namespace withDevices() {
        Namespace namespace = Namespace.create();
        namespace.sh("ip link add v0 type veth peer name v1; ip link add v2 type veth peer name v3");
        return namespace;
    }

    private static Path countUp(TrafficControl tc, String device, long from) throws Exception {
        for (long limit = from; limit < from + 50; limit++) {
            tc.replace(Request.qdisc(device).root().options(Pfifo.KIND.options().with(Pfifo.LIMIT, limit)));
            assertThat(tc.qdiscs(device).get(0).options().get(Pfifo.LIMIT)).contains(limit);
        }
        return Files.readSymbolicLink(OWN_NAMESPACE);
    }

    private static void assertFails(Reason reason, ThrowingCallable call) {
        assertThatExceptionOfType(TrafficControlException.class)
                .isThrownBy(call)
                .extracting(TrafficControlException::reason)
                .isEqualTo(reason);
    }
}
