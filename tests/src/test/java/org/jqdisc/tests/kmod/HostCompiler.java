package org.jqdisc.tests.kmod;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jqdisc.tests.Guest;
import org.jqdisc.tests.Resources;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.HostProgram;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Shell;

/**
 * Runs a guest's gcc and make on the host's processor, since an emulated one takes minutes over a module. They are the
 * same programs, and get the same arguments and a copy of the same files. {@code host-compiler.sh} is the guest's side.
 */
final class HostCompiler {
    private static final int POLL_MILLIS = 50;

    private final ScheduledExecutorService server = Executors.newSingleThreadScheduledExecutor();
    private final Kernel kernel;
    private final Path jobs;
    private final Future<?> serving;

    /** This changes the machine for good, so the guest must be {@linkplain Guest#alone alone}. */
    HostCompiler(Guest guest, Kernel kernel) throws IOException {
        this.kernel = kernel;
        jobs = Files.createDirectory(guest.directory().resolve("jobs"));
        Files.writeString(
                guest.directory().resolve("host-compiler"),
                Resources.text(HostCompiler.class, "host-compiler.sh").replace("@JOBS@", Shell.quote(jobs.toString())));
        guest.sh("""
                for name in gcc make; do
                    program=$(command -v $name)
                    mv "$program" "$program.emulated"; install host-compiler "$program"
                done""");
        serving = server.scheduleWithFixedDelay(this::serve, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void serve() {
        try {
            for (Path job : FileTrees.list(jobs, "*")) {
                if (Files.deleteIfExists(job.resolve("ready"))) {
                    perform(job);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void perform(Path job) throws IOException {
        List<String> words = new ArrayList<>(Files.readAllLines(job.resolve("command")));
        String guestDirectory = words.remove(0);
        String name = words.remove(0);
        Path copy = Files.createTempDirectory("jqdisc-host-compiler-");
        HostProgram tar = HostProgram.find("tar", "tar");
        try {
            tar.run(copy, "-xf", job.resolve("before.tar").toString());
            words.replaceAll(word -> word.replace(guestDirectory, copy.toString()));
            // A machine that runs a kernel has that kernel's compiler, which a host of another release lacks.
            HostProgram.Outcome outcome = words.contains("KERNELRELEASE=" + kernel.release())
                    ? kernel.toolchain().make(copy, words)
                    : HostProgram.find(name, name).attempt(copy, words);
            tar.run(copy, "-cf", job.resolve("after.tar").toString(), ".");
            Files.writeString(job.resolve("output"), outcome.output());
            Files.move(Files.writeString(job.resolve("partial"), outcome.status() + "\n"), job.resolve("status"));
        } finally {
            FileTrees.delete(copy);
        }
    }

    /** Throws what stopped the serving early, which the guest would only see as a compiler that never ends. */
    void stop() throws ExecutionException, InterruptedException {
        if (serving.isDone()) {
            serving.get();
        }
        server.shutdownNow();
    }
}
