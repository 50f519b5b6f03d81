package org.jqdisc.tests.vm;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jqdisc.tests.HostCommand.jqdisc;
import static org.jqdisc.tests.HostCommand.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.tests.NeedsGuest;
import org.jqdisc.tests.Resources;
import org.jqdisc.tests.Result;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code jqdisc vm} as a user runs it. Each boot costs seconds, so one checks several things. */
class VmIT {
    private static final Cache CACHE = Cache.standard();

    @TempDir
    Path directory;

    @Test
    @NeedsGuest
    void streamsArgumentsAndStatusPassThrough() throws Exception {
        byte[] noise = new byte[300_000];
        new Random(1).nextBytes(noise);
        Path in = Files.write(directory.resolve("in"), noise);
        Path out = directory.resolve("out");
        String script =
                "cat; printf '%s|' \"$@\" \"$directory\" \"$(id -u)\" \"$PWD\" >/dev/stderr; sleep 600 & exit 42";
        var command = jqdisc("vm", "sh", "-c", script, "sh", "it's $HOME", "", "--kernel", "two\nlines")
                .directory(directory.toFile())
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile());
        command.environment().put("directory", "a 'b' `c`");

        Result result = withoutProgress(run(command));

        String expected = "it's $HOME||--kernel|two\nlines|a 'b' `c`|0|" + directory.toRealPath() + "|";
        assertThat(result).isEqualTo(new Result(42, "", expected));
        assertThat(out).hasBinaryContent(noise);
    }

    @Test
    @NeedsGuest
    void anOrdinaryUsersGuestReachesOnlyItsShare() throws Exception {
        Path share = Files.createDirectory(directory.resolve("a share, 'odd'"));
        Files.writeString(directory.resolve("precious"), "the host's");
        String script = """
                set -e
                echo changed >precious; echo new >new; cat precious new
                echo kept >"$1/file"
                ls /sys/class/net
                ip route show default; ip -6 route show default
                cat /sys/bus/pci/devices/*/class | grep -c ^0x0200 || true
                """;
        String image = kernel("6.1").image().toString();
        var command = jqdisc("vm", "--kernel", image, "--share", share.toString(), "--", "sh", "-c", script)
                .directory(directory.toFile());
        command.command().addAll(List.of("sh", share.toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.command().addAll(0, List.of("unshare", "--map-user=1000", "--map-group=1000"));
        }

        assertThat(run(command).orFail(script)).isEqualTo("changed\nnew\neth0\neth1\neth2\nlo\n0\n");

        assertThat(directory.resolve("precious")).hasContent("the host's");
        assertThat(directory.resolve("new")).doesNotExist();
        assertThat(share.resolve("file")).hasContent("kept");
    }

    @Test
    @NeedsGuest
    void virtualTimeSkipsIdlenessAndTheCacheMayLieBehindALink() throws Exception {
        String script = "sleep 900; cut -d . -f 1 /proc/uptime";
        var command = jqdisc("vm", "--virtual-time", "--", "sh", "-c", script);
        Path link = Files.createSymbolicLink(directory.resolve("cache"), Files.createDirectories(CACHE.root()));
        command.environment().put("JQDISC_CACHE", link.toString());

        // HostCommand gives up before so many real seconds are over.
        String uptime = run(command).orFail(script);
        Files.delete(link);

        assertThat(Integer.parseInt(uptime.strip())).isGreaterThanOrEqualTo(900);
    }

    /** In virtual time, where the wait for a watchdog takes none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            6.1  | warning  | the guest's kernel gave a warning | a planted warning
            6.12 | oops     | the guest's kernel oopsed         | NULL pointer dereference
            6.12 | freeze   | the guest's kernel hung           | trouble_init
            6.1  | deadlock | a task hung in the guest's kernel | trouble_init
            """)
    @NeedsGuest
    void troubleInTheKernelFailsTheRunAndShowsTheLog(String series, String kind, String cause, String logged)
            throws Exception {
        String script = """
                cp "$0" /dev/shm/trouble.ko
                echo before
                /run/jqdisc/busybox sh -c '
                    sleep 1
                    echo 10 >/proc/sys/kernel/hung_task_timeout_secs
                    insmod /dev/shm/trouble.ko kind=%s'
                echo after
                """.formatted(kind);
        String module = troubleModule(kernel(series)).toString();

        Result result =
                withoutProgress(run(jqdisc("vm", "--kernel", series, "--virtual-time", "sh", "-c", script, module)));

        assertThat(result.err()).startsWith("jqdisc: " + cause).contains(logged);
        assertThat(result.out()).isEqualTo("before\n");
        assertThat(result.status()).isEqualTo(2);
    }

    @Test
    @NeedsGuest
    void aShareIsLiveAndQemuIsAsNiceAsJqdiscAndDiesWithIt() throws Exception {
        String script = "exec 3>\"$0/open\"; echo so far >&3; echo up; sleep 3600";
        var command = jqdisc("vm", "--share", directory.toString(), "sh", "-c", script, directory.toString());
        command.command().addAll(0, List.of("nice", "-n", "1"));
        String niceness = run(new ProcessBuilder("nice", "-n", "1", "nice")).orFail("nice");
        Process jqdisc = command.start();
        try {
            assertThat(jqdisc.inputReader().readLine()).isEqualTo("up");
            assertThat(directory.resolve("open")).hasContent("so far");
            ProcessHandle qemu = jqdisc.descendants().findFirst().orElseThrow();
            assertThat(qemu.info().command().orElseThrow()).contains("qemu-system");
            // Only a kernel that schedules sessions as groups has this file.
            Path group = Path.of("/proc/" + qemu.pid() + "/autogroup");
            if (Files.exists(group)) {
                assertThat(Files.readString(group)).endsWith(" nice " + niceness);
            }

            jqdisc.destroyForcibly();

            // An orphan that nobody reaps still counts as alive, but no longer has a program.
            long deadline = System.nanoTime() + MINUTES.toNanos(1);
            while (qemu.info().command().isPresent() && System.nanoTime() < deadline) {
                Thread.sleep(20);
            }
            assertThat(qemu.info().command()).isEmpty();
        } finally {
            jqdisc.destroyForcibly();
        }
    }

    @Test
    @NeedsGuest
    void aCommandThatDoesNotExistIsNamed() throws Exception {
        Result result = withoutProgress(run(jqdisc("vm", "--", "no-such-program")));

        assertThat(result.err())
                .startsWith("jqdisc: no-such-program: command not found.")
                .hasLineCount(2);
        assertThat(result.status()).isEqualTo(127);
    }

    @Test
    void missingQemuIsNamedWithItsPackage() throws Exception {
        var command = jqdisc("vm", "true");
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("PATH", directory.toString());

        assertThat(run(command))
                .isEqualTo(new Result(
                        2,
                        "",
                        "jqdisc: qemu-system-x86_64 is not installed.\n"
                                + "Install it with: sudo apt-get install qemu-system-x86\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --kernel mine true        | there is no kernel 'mine'
            --kernel a.deb,b.deb true | there is no kernel 'a.deb'
            --list true               | --list takes no command
            --kernel /etc/passwd true | /etc/passwd is not an x86 kernel image
            --kernel /etc true        | /etc has 0 files named boot/vmlinuz-*
            --share nowhere true      | cannot share 'nowhere': it is not a directory
            --share / true            | cannot share the whole of /
            --virtual-tim true        | Did you mean '--virtual-time'?
            --virtual-time            | Missing required parameter: 'COMMAND'
            """)
    void badInputIsRefusedInTwoLinesBeforeAnyDownload(String arguments, String complaint) throws Exception {
        var command = jqdisc(("vm " + arguments).split(" "));
        command.environment().put("JQDISC_CACHE", directory.toString());

        Result result = run(command);

        assertThat(result.err()).startsWith("jqdisc: ").contains(complaint).hasLineCount(2);
        assertThat(result.status()).isEqualTo(1);
        assertThat(directory).isEmptyDirectory();
    }

    private static Kernel kernel(String series) {
        return new Kernels(CACHE, System.err::println).resolve(series);
    }

    private static Path troubleModule(Kernel kernel) {
        return new ModuleCache(CACHE, System.err::println)
                .build(kernel, "trouble", Resources.text(VmIT.class, "trouble.c"))
                .resolve("trouble.ko");
    }

    /** Whichever test comes first fills the cache, and says so. */
    private static Result withoutProgress(Result result) {
        String err = result.err().replaceAll("(?m)^jqdisc: (Downloading|Fetching|Indexing|Building) .*\n", "");
        return new Result(result.status(), result.out(), err);
    }
}
