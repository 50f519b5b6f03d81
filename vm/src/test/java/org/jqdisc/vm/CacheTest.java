package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    private static final long SLOW_MAKER_NANOS = TimeUnit.MILLISECONDS.toNanos(300);

    @TempDir
    Path root;

    @Test
    void anEntryThatFailedIsAbsentAndIsMadeAgain() {
        var cache = new Cache(root);

        assertThatThrownBy(() -> cache.entry("a/b", into -> {
                    Files.writeString(into.resolve("half"), "");
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(VmException.class)
                .hasMessageContainingAll("No space left", "JQDISC_CACHE");

        Path entry = cache.entry("a/b", into -> Files.writeString(into.resolve("whole"), ""));
        assertThat(entry.toFile().list()).containsExactly("whole");
    }

    @Test
    void threadsMakeAnEntryOnce() throws Exception {
        var made = new AtomicInteger();
        Callable<Path> want = () -> new Cache(root).entry("slow", into -> {
            made.incrementAndGet();
            LockSupport.parkNanos(SLOW_MAKER_NANOS);
        });
        var threads = Executors.newCachedThreadPool();
        for (Future<Path> entry : threads.invokeAll(Collections.nCopies(4, want))) {
            assertThat(entry.get()).isDirectory();
        }
        threads.shutdown();

        assertThat(made).hasValue(1);
    }

    @Test
    void processesMakeAnEntryOnce() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin/java").toString();
        String classes = System.getProperty("java.class.path");
        List<Process> rivals = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            rivals.add(new ProcessBuilder(java, "-cp", classes, Rival.class.getName(), root.toString()).start());
        }
        int makers = 0;
        for (Process rival : rivals) {
            makers += rival.getInputStream().readAllBytes().length;
            assertThat(rival.waitFor()).isZero();
        }

        assertThat(makers).isOne();
    }

    @Test
    void namesStayInsideTheCache() {
        for (String name : List.of("../out", "/out", "", "a/..")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> new Cache(root.resolve("in")).entry(name, into -> {}));
        }
    }

    @Test
    void theEnvironmentPlacesTheCache() {
        assertThat(Cache.standard(Map.of("JQDISC_CACHE", "/own", "XDG_CACHE_HOME", "/xdg"))
                        .root())
                .hasToString("/own");
        assertThat(Cache.standard(Map.of("XDG_CACHE_HOME", "/xdg", "HOME", "/h"))
                        .root())
                .hasToString("/xdg/jqdisc");
        assertThat(Cache.standard(Map.of("XDG_CACHE_HOME", "relative", "HOME", "/h"))
                        .root())
                .hasToString("/h/.cache/jqdisc");
    }

    @Test
    void aDigestTellsWhereOneInputEnds() {
        assertThat(Cache.digest("ab", "c")).isNotEqualTo(Cache.digest("a", "bc"));
    }

    /** Prints one byte if it is the one to make the entry. */
    static final class Rival {
        public static void main(String[] arguments) {
            new Cache(Path.of(arguments[0])).entry("slow", into -> {
                System.out.print("+");
                LockSupport.parkNanos(SLOW_MAKER_NANOS);
            });
        }
    }
}
