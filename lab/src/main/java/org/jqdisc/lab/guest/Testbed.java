package org.jqdisc.lab.guest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.lab.LabException;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.scenario.Point;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;

/** A guest in virtual time, with the agent and the modules under test. */
public final class Testbed {
    /** Where a guest gets its points, and what it tells of them. Several guests may share one. */
    public interface Work {
        Optional<Point> next();

        void reached(Point point, Duration time);

        void measured(Point point, Measures measures);

        void failed(Point point, String reason);
    }

    private final Kernel kernel;
    private final Path agent;
    private final Machine machine;
    private final Map<String, String> moduleDigests = new HashMap<>();

    private Testbed(Kernel kernel, Cache cache, Path modules) {
        this.kernel = kernel;
        agent = Agent.program(cache);
        machine = Machine.builder(kernel)
                .virtualTime(true)
                .directory(Path.of("/"))
                .modules(modules)
                .build();
        digestModules(modules);
    }

    /** Fetches and builds what the points need. {@code progress} hears of each slow step. */
    public static Testbed prepare(String kernelName, List<Point> points, Consumer<String> progress) {
        Machine.checkHost();
        Cache cache = Cache.standard();
        Kernel kernel = new Kernels(cache, progress).resolve(kernelName);
        List<String> kinds = points.stream().map(Point::kind).distinct().toList();
        return new Testbed(kernel, cache, new ModuleCache(cache, progress).modulesFor(kernel, kinds));
    }

    public String kernelRelease() {
        return kernel.release();
    }

    /** Differs whenever something differs that decides the point's outcome. */
    public String fingerprint(Point point) {
        return Cache.digest(
                kernel.release(),
                agent.getName(agent.getNameCount() - 2).toString(),
                moduleDigests.getOrDefault("sch_" + point.kind() + ".ko", ""),
                Plan.of(point));
    }

    /** Boots once, and runs points until there are none left. */
    public void run(Work work) {
        var conversation = new Conversation(work);
        if (conversation.isOver()) {
            return;
        }
        var complaints = new ByteArrayOutputStream();
        try {
            machine.run(List.of(agent.toString()), conversation.toAgent(), conversation.fromAgent(), complaints);
        } finally {
            conversation.hangUp();
        }
        if (!conversation.isOver()) {
            throw new LabException(
                    "the lab's agent ended early (" + complaints.toString(UTF_8).strip()
                            + "); if the guest ran out of memory, give the qdisc a smaller limit");
        }
    }

    private void digestModules(Path directory) {
        try (var modules = Files.newDirectoryStream(directory, "*.ko")) {
            for (Path module : modules) {
                String content = Base64.getEncoder().encodeToString(Files.readAllBytes(module));
                moduleDigests.put(module.getFileName().toString(), Cache.digest(content));
            }
        } catch (IOException e) {
            throw new LabException("read the modules in " + directory, e);
        }
    }
}
