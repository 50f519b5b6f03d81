package org.jqdisc.kmod.matrix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.kmod.Scratch;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.vm.Cache;
import org.jqdisc.vm.Kernel;
import org.jqdisc.vm.VmException;

/** The cells of some kinds on some kernels, kernel by kernel. */
public record Matrix(List<Cell> cells) {
    /**
     * Runs every cell, whatever becomes of the others. A kernel that cannot be fetched makes its cells red, but a name that
     * means nothing is refused before any work is done.
     */
    public static Matrix run(
            Trial trial, List<String> names, Function<String, Kernel> kernels, Cache cache, Consumer<String> progress) {
        Map<String, Kernel> found = new HashMap<>();
        Map<String, VmException> lost = new HashMap<>();
        List<String> distinct = names.stream().distinct().toList();
        for (String name : distinct) {
            try {
                found.put(name, kernels.apply(name));
            } catch (VmException e) {
                lost.put(name, e);
            }
        }
        List<Cell> all = new ArrayList<>();
        for (String name : distinct) {
            Map<Algorithm, Cell> cells = new LinkedHashMap<>();
            trial.kinds().forEach(kind -> cells.put(kind, new Cell(name, kind.name())));
            Kernel kernel = found.get(name);
            if (kernel == null) {
                cells.values().forEach(cell -> blame(cell, Objects.requireNonNull(lost.get(name)), trial.logs()));
            } else {
                Scratch.use(work -> {
                    new Column(trial, kernel, cache, progress, work).fill(cells);
                    return work;
                });
            }
            all.addAll(cells.values());
        }
        return new Matrix(all);
    }

    public List<Cell> red() {
        return cells.stream().filter(Cell::isRed).toList();
    }

    /** A row for each kind, and a column for each kernel. */
    public List<String> table() {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        List<String> heading = new ArrayList<>(List.of("KIND"));
        byKernel().keySet().forEach(kernel -> heading.add(Printable.text(kernel)));
        rows.put("", heading);
        for (Cell cell : cells) {
            rows.computeIfAbsent(cell.kind(), kind -> new ArrayList<>(List.of(kind)))
                    .add(cell.isRed() ? "FAILED" : cell.isLeftOut() ? "kernel's" : "ok");
        }
        String format = IntStream.range(0, heading.size())
                .map(column -> rows.values().stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .mapToObj(width -> "%-" + (width + 2) + "s")
                .collect(Collectors.joining());
        return rows.values().stream()
                .map(row -> format.formatted(row.toArray()).stripTrailing())
                .toList();
    }

    Map<String, List<Cell>> byKernel() {
        return cells.stream().collect(Collectors.groupingBy(Cell::kernel, LinkedHashMap::new, Collectors.toList()));
    }

    private static void blame(Cell cell, VmException failure, Path logs) {
        cell.take("find the kernel", () -> {
            throw failure;
        });
        cell.keepLog(logs, "");
    }
}
