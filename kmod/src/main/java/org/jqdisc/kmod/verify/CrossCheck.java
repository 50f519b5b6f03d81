package org.jqdisc.kmod.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jqdisc.kmod.GuestShell;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.Scratch;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.vm.FileTrees;
import org.jqdisc.vm.Kernel;

/**
 * The three levels of the cross-check for one kind. Each returns what it has shown, or throws a {@link Mismatch}.
 *
 * @param events the least number of hook calls to compare at each level
 * @param edit what to do to the C before it is compiled, so that a test can plant a fault
 */
public record CrossCheck(Algorithm algorithm, long seed, long events, UnaryOperator<SourceTree> edit) {
    public static final long DEFAULT_EVENTS = 1_000_000;
    public static final long LEAST_EVENTS = 1000;
    public static final long MOST_EVENTS_IN_KERNEL = KernelCheck.MOST_EVENTS;

    public CrossCheck(Algorithm algorithm, long seed, long events) {
        this(algorithm, seed, events, UnaryOperator.identity());
    }

    public String paperAgainstIntegers() {
        return PaperCheck.run(algorithm, seed, events);
    }

    public String javaAgainstC() {
        SourceTree harness = edit.apply(CheckSources.harness(algorithm));
        return Scratch.use(directory -> new CoreCheck(algorithm, seed, events).run(harness, directory));
    }

    /** The seed fixes the requests and the traffic, but not the kernel's timing or its random numbers. */
    public String javaAgainstKernel(Kernel kernel, ModuleCache cache) {
        Path module = tracingModule(kernel, cache);
        if (!Files.exists(module)) {
            return "left out: this kernel has its own";
        }
        var check = new KernelCheck(algorithm, seed, events);
        return Scratch.use(
                directory -> check.run(kernel, module, script -> check.runAlone(kernel, directory, script), directory));
    }

    /**
     * The same in a guest that runs already, shares a directory, and has {@link #guestMegabytes}. The module is left loaded,
     * and the root qdisc of the loopback device holds on to it.
     */
    public String javaAgainstKernel(Kernel kernel, ModuleCache cache, GuestShell guest, Path shared) {
        try {
            Path directory = Files.createTempDirectory(shared, algorithm.name());
            String shown = new KernelCheck(algorithm, seed, events)
                    .run(kernel, tracingModule(kernel, cache), guest, directory);
            FileTrees.delete(directory);
            return shown;
        } catch (IOException e) {
            throw new KmodException("work in " + shared, e, "Check that it has room.");
        }
    }

    /** Builds the module that records its events. The file does not exist if the kernel has the kind itself. */
    public Path tracingModule(Kernel kernel, ModuleCache cache) {
        String module = "sch_" + algorithm.name();
        return cache.build(kernel, "tracing-" + module, edit.apply(CheckSources.tracingModule(algorithm)))
                .resolve(module + ".ko");
    }

    /** The memory that a guest needs to trace so many events. */
    public static int guestMegabytes(long events) {
        return KernelCheck.guestMegabytes(events);
    }
}
