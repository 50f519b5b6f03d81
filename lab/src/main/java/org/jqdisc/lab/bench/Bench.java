package org.jqdisc.lab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.kmod.ModuleCache;
import org.jqdisc.lab.LabException;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.Kernels;
import org.jqdisc.vm.Machine;

/** Counts the instructions that qdiscs spend on a packet, all in one boot of a guest in virtual time. */
public final class Bench {
    private Bench() {}

    /** Measures bfifo and then the contenders. {@code progress} hears of each slow step. */
    public static CostTable run(String kernelName, List<Contender> others, Consumer<String> progress) {
        List<Contender> contenders =
                Stream.concat(Stream.of(Lineup.BASELINE), others.stream()).toList();
        Machine.checkHost();
        Cache cache = Cache.standard();
        Kernel kernel = new Kernels(cache, progress).resolve(kernelName);
        var modules = new ModuleCache(cache, progress);
        Machine machine = Machine.builder(kernel)
                .virtualTime(true)
                .directory(Path.of("/"))
                .modules(Meter.module(modules, kernel))
                .modules(modules.modulesFor(
                        kernel, contenders.stream().map(Contender::kind).toList()))
                .build();
        var script = new ByteArrayInputStream(
                Meter.script(Meter.sender(cache), contenders).getBytes(UTF_8));

        progress.accept("Measuring " + contenders.size() + " qdiscs on " + kernel);
        var output = new ByteArrayOutputStream();
        var complaints = new ByteArrayOutputStream();
        machine.run(List.of("sh"), script, output, complaints);

        Iterator<String> lines = output.toString(UTF_8).lines().iterator();
        List<Cost> costs = new ArrayList<>();
        for (Contender contender : contenders) {
            Reading noQueue = next(lines, contender, complaints);
            Reading standing = next(lines, contender, complaints);
            costs.add(new Cost(contender, noQueue, standing).checked());
        }
        return new CostTable(kernel.release(), costs);
    }

    private static Reading next(Iterator<String> lines, Contender contender, ByteArrayOutputStream complaints) {
        if (!lines.hasNext()) {
            throw new LabException("the guest could not feed packets to " + Printable.quote(contender.qdisc()) + " ("
                    + Printable.text(complaints.toString(UTF_8).strip()) + "); it must be a qdisc with a queue");
        }
        return Meter.read(lines.next(), contender);
    }
}
