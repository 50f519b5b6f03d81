package org.jqdisc.lab.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.lab.LabException;

/** Joins the results of shards, or of several runs of one scenario. */
public final class Merge {
    private record Key(String label, Map<String, String> values, int repeat) {}

    private Merge() {}

    /** The files named, and the {@code results*.json} of the directories. */
    public static List<Path> filesAt(List<Path> paths) {
        return paths.stream().flatMap(path -> resultsIn(path).stream()).toList();
    }

    /** Of two runs of one point, the later file's is kept. */
    public static Results of(List<Path> files) {
        Results first = ResultFiles.read(files.get(0));
        Map<Key, Run> runs = new LinkedHashMap<>();
        int planned = 0;
        for (Path file : files) {
            Results part = file.equals(files.get(0)) ? first : ResultFiles.read(file);
            if (!part.scenario().equals(first.scenario())) {
                throw new IllegalArgumentException(file + " is of the scenario " + Printable.quote(part.scenario())
                        + " and " + files.get(0) + " of " + Printable.quote(first.scenario()) + "; report them apart");
            }
            planned = Math.max(planned, part.plannedRuns());
            for (Run run : part.runs()) {
                runs.merge(new Key(run.label(), run.values(), run.repeat()), run, (a, b) -> choose(a, b, file));
            }
        }
        if (runs.keySet().stream().map(key -> key.values().keySet()).distinct().count() > 1) {
            throw new IllegalArgumentException("these results sweep different variables; report them apart");
        }
        return new Results(
                Results.FORMAT,
                first.scenario(),
                first.title(),
                first.description(),
                Math.max(planned, runs.size()),
                runs.values().stream()
                        .sorted(Comparator.comparingInt(Run::index))
                        .toList());
    }

    private static Run choose(Run earlier, Run later, Path file) {
        if (!earlier.qdisc().equals(later.qdisc()) || !earlier.setup().equals(later.setup())) {
            throw new IllegalArgumentException(file + " ran " + Printable.quote(later.name())
                    + " with other settings than an earlier file; report them apart");
        }
        return later.measures() == null && earlier.measures() != null ? earlier : later;
    }

    private static List<Path> resultsIn(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<Path> files = entries.filter(
                            file -> file.getFileName().toString().matches("results.*\\.json"))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new IllegalArgumentException(
                        path + " holds no results*.json; name a directory that 'jqdisc lab run' wrote");
            }
            return files;
        } catch (IOException e) {
            throw new LabException("list " + path, e);
        }
    }
}
