package org.jqdisc.kmod.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.host.ModuleVersion;
import org.jqdisc.templates.Templates;
import org.jqdisc.vm.Cache;

/** The files that build some modules, by name. They depend on nothing but the kinds, so they are the same every time. */
public record SourceTree(SortedMap<String, String> files) {
    private static final List<String> COMMON = List.of("Kbuild", "Makefile", "aqm.h", "aqm_ecn.h", "compat.h");
    private static final Pattern LOCAL_INCLUDE = Pattern.compile("^#include \"(.+)\"", Pattern.MULTILINE);

    public SourceTree {
        files = Collections.unmodifiableSortedMap(new TreeMap<>(files));
    }

    public static SourceTree of(List<Algorithm> algorithms) {
        SortedMap<String, String> files = new TreeMap<>();
        var kinds = Map.of("kinds", algorithms.stream().map(Algorithm::name).toList());
        COMMON.forEach(name -> files.put(name, Templates.render("tree/" + name, kinds)));
        for (Algorithm algorithm : algorithms) {
            String kind = algorithm.name();
            Map<String, Object> variables = variables(algorithm);
            String core = Templates.render("core/" + kind + ".h", variables);
            files.put("sch_" + kind + ".c", Templates.render("shell/module.c", variables));
            files.put(kind + "_options.h", Templates.render("tree/options.h", variables));
            files.put(kind + "_core.h", core);
            addIncluded(core, files);
        }
        return new SourceTree(files);
    }

    /** What the templates know of a kind, in a map that the caller may add to. */
    public static Map<String, Object> variables(Algorithm algorithm) {
        return new HashMap<>(Map.of(
                "kind", algorithm.name(),
                "summary", algorithm.kind().summary(),
                "version", ModuleVersion.of(algorithm.kind()).toString(),
                "options", COption.of(algorithm.kind()),
                "statistics", CStatistic.of(algorithm.kind()),
                "features",
                        algorithm.newModel().features().stream().map(Enum::name).toList(),
                "tracing", false));
    }

    private static void addIncluded(String text, Map<String, String> files) {
        Matcher include = LOCAL_INCLUDE.matcher(text);
        while (include.find()) {
            String name = include.group(1);
            if (!files.containsKey(name)) {
                String shared = Templates.render("core/" + name, Map.of());
                files.put(name, shared);
                addIncluded(shared, files);
            }
        }
    }

    /** A copy in which one file is new or replaced. */
    public SourceTree with(String name, String text) {
        SortedMap<String, String> changed = new TreeMap<>(files);
        changed.put(name, text);
        return new SourceTree(changed);
    }

    /** A fingerprint of every name and text. */
    public String digest() {
        return Cache.digest(files.toString());
    }

    /** Writes the files into a directory that exists. */
    public void writeTo(Path directory) throws IOException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(directory.resolve(file.getKey()), file.getValue());
        }
    }
}
