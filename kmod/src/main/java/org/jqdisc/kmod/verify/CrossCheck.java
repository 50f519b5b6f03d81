package org.jqdisc.kmod.verify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.kmod.Scratch;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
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
        String module = "sch_" + algorithm.name();
        Path modules = cache.build(kernel, "tracing-" + module, edit.apply(CheckSources.tracingModule(algorithm)));
        if (!Files.exists(modules.resolve(module + ".ko"))) {
            return "left out: this kernel has its own";
        }
        return Scratch.use(directory -> new KernelCheck(algorithm, seed, events).run(kernel, modules, directory));
    }
}
