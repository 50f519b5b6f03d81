package org.jqdisc.kmod.tc;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.kind.QueueFields;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.Scratch;
import org.jqdisc.kmod.source.PluginField;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.templates.Templates;
import org.jqdisc.vm.HostProgram;

/** Generates and compiles {@code q_KIND.so}. */
public final class Plugins {
    private static final List<String> HEADERS =
            List.of("host.h", "decimal.h", "reading.h", "units.h", "fields.h", "request.h", "reply.h", "dualq.h");

    private Plugins() {}

    public static String fileName(KindSpec kind) {
        return "q_" + kind.name() + ".so";
    }

    /** The file {@code plugin.c} and its headers. */
    public static SourceTree source(KindSpec kind) {
        List<Long> binStarts = Stream.concat(Stream.of(Duration.ZERO), QueueFields.binEnds().stream())
                .map(Duration::toNanos)
                .toList();
        String help = Usage.of(kind).replace("Usage: jqdisc ", "Usage: tc ");
        Map<String, Object> variables = Map.of(
                "kind", kind.name(),
                "help", help.lines().toList(),
                "options", fields(kind.qdiscSchema()),
                "statistics", fields(kind.statisticsSchema()),
                "statisticsSize", kind.statisticsSchema().layout().headerSize(),
                "binStarts", binStarts);
        SortedMap<String, String> files = new TreeMap<>();
        HEADERS.forEach(name -> files.put(name, Templates.render("tc/" + name, variables)));
        files.put("plugin.c", Templates.render("tc/plugin.c", variables));
        return new SourceTree(files);
    }

    /** Puts the plug-in in a directory that exists. */
    public static Path build(KindSpec kind, Path output) {
        return build(kind, output, HostProgram.find("gcc", "gcc"));
    }

    /** The same with a compiler for another machine. */
    static Path build(KindSpec kind, Path output, HostProgram gcc) {
        String name = fileName(kind);
        return Scratch.use(work -> {
            source(kind).writeTo(work);
            HostProgram.Outcome outcome =
                    gcc.attempt(work, List.of("-std=gnu11", "-shared", "-fPIC", "-o", name, "plugin.c", "-lm", "-ldl"));
            if (outcome.status() != 0) {
                throw new KmodException("cannot build tc's plug-in " + name + ": " + outcome.complaint()
                        + "\nIt needs the C library's headers: sudo apt-get install libc6-dev");
            }
            return Files.copy(work.resolve(name), output.resolve(name));
        });
    }

    private static List<PluginField> fields(Schema schema) {
        return schema.fields().stream().map(PluginField::new).toList();
    }
}
