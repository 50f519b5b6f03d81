package org.jqdisc.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class BoundedCacheTest {
    private static final int MAX_DAYS = 30;
    private static final int MAX_BYTES = 1000;

    private final List<Process> others = new ArrayList<>();

    @TempDir
    Path root;

    @AfterEach
    void endOthers() {
        others.forEach(Process::destroyForcibly);
    }

    @Test
    void whatIsUnusedForTooLongGoesHoweverSmall() throws IOException {
        Path old = planted("part/a/old", MAX_DAYS + 1, 1);
        Path young = planted("part/a/young", MAX_DAYS - 1, 1);
        Path elsewhere = planted("other/a/old", MAX_DAYS + 1, 1);

        add("new", 1);

        assertThat(old).doesNotExist();
        assertThat(List.of(young, elsewhere)).allMatch(Files::exists);
    }

    @Test
    void theLeastRecentlyUsedOfAllGroupsGoUntilTheRestFits() throws IOException {
        List<Path> gone = List.of(planted("part/b/4", 4, 300), planted("part/a/3", 3, 300));
        List<Path> kept = List.of(planted("part/b/2", 2, 300), planted("part/a/1", 1, 300));

        add("new", 400);

        assertThat(gone).noneMatch(Files::exists);
        assertThat(kept).allMatch(Files::exists);
    }

    @Test
    void useMakesAnEntryYoungAgain() throws Exception {
        Path used = planted("part/a/shared", MAX_DAYS + 1, 1);
        other().destroyForcibly().waitFor();

        add("new", 1);

        assertThat(used).exists();
    }

    @Test
    void whatThisProcessUsesStaysBeyondBothLimits() throws IOException {
        Path used = planted("part/a/used", 0, 2 * MAX_BYTES);
        cache(root).entry("a", "used", into -> fail("it exists"));
        age(used, MAX_DAYS + 1);

        Path added = add("new", 2 * MAX_BYTES);

        assertThat(List.of(used, added)).allMatch(entry -> Files.exists(entry.resolve("file")));
    }

    @Test
    void whatAnotherProcessUsesStaysUntilThatIsKilled() throws Exception {
        Path used = planted("part/a/shared", 0, 2 * MAX_BYTES);
        Process user = other();
        age(used, MAX_DAYS + 1);

        add("first", 1);
        assertThat(used.resolve("file")).exists();

        user.destroyForcibly().waitFor();
        add("second", 1);
        assertThat(used).doesNotExist();
    }

    @Test
    void aBuildIsLeftAloneWhileItRunsAndClearedAwayOnceItIsKilled() throws Exception {
        Process builder = other();
        List<Path> lockAndUnfinished = FileTrees.list(root.resolve("part/a"), "*");
        for (Path path : lockAndUnfinished) {
            age(path, 2);
        }

        add("first", 1);
        assertThat(lockAndUnfinished).hasSize(2).allMatch(Files::exists);

        builder.destroyForcibly().waitFor();
        add("second", 1);
        assertThat(root.resolve("part/a")).doesNotExist();
    }

    @Test
    void aLinkOutOfTheCacheIsNotFollowed() throws IOException {
        Path outside = planted("outside/old", MAX_DAYS + 1, 2 * MAX_BYTES);
        Files.createSymbolicLink(planted("part/a/old", 0, 2 * MAX_BYTES).resolve("link"), outside);
        Files.createSymbolicLink(root.resolve("part/link"), root.resolve("outside"));

        add("new", 1);

        assertThat(root.resolve("part/a/old")).doesNotExist();
        assertThat(outside.resolve("file")).exists();
    }

    private static BoundedCache cache(Path root) {
        return new BoundedCache(new Cache(root), "part", Duration.ofDays(MAX_DAYS), MAX_BYTES);
    }

    private Path add(String name, int bytes) {
        return cache(root).entry("added", name, into -> Files.write(into.resolve("file"), new byte[bytes]));
    }

    /** An entry that a process made which has ended. */
    private Path planted(String name, int days, int bytes) throws IOException {
        Path entry = Files.createDirectories(root.resolve(name));
        Files.write(entry.resolve("file"), new byte[bytes]);
        return age(entry, days);
    }

    private static Path age(Path path, int days) throws IOException {
        return Files.setLastModifiedTime(path, FileTime.from(Instant.now().minus(Duration.ofDays(days))));
    }

    private Process other() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin/java").toString();
        Process other = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Other.class.getName(), root.toString())
                .start();
        others.add(other);
        assertThat(other.getInputStream().read()).isEqualTo('+');
        return other;
    }

    /** Prints a byte and waits, once it has the entry a/shared or is in the middle of making it. */
    static final class Other {
        public static void main(String[] arguments) throws IOException {
            cache(Path.of(arguments[0])).entry("a", "shared", into -> pause());
            pause();
        }

        private static void pause() throws IOException {
            System.out.print('+');
            System.out.flush();
            System.in.readAllBytes();
        }
    }
}
