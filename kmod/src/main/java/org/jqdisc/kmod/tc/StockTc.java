package org.jqdisc.kmod.tc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.kmod.Algorithms;
import org.jqdisc.kmod.KmodException;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.vm.HostProgram;

/**
 * This machine's tc. It has no flag that tells these facts, so they are read from the program's strings.
 *
 * @param library the directory in which it looks for plug-ins
 * @param builtIn those of our kinds that it knows by itself
 */
public record StockTc(Path library, List<String> builtIn) {
    static final String LIBRARY_VARIABLE = "TC_LIB_DIR";
    private static final Pattern LIBRARY = Pattern.compile("(/[\\w/.+-]*lib[\\w/.+-]*/tc)/?\\x00");

    /** Empty if there is no tc, or one that takes no plug-ins, as BusyBox's. */
    public static Optional<StockTc> find() {
        return HostProgram.lookUp("tc").flatMap(tc -> read(tc.path()));
    }

    private static Optional<StockTc> read(Path program) {
        String text;
        try {
            text = Files.readString(program, ISO_8859_1);
        } catch (IOException e) {
            throw new KmodException("read " + program, e, "Check that iproute2 is installed properly.");
        }
        Matcher library = LIBRARY.matcher(text);
        if (!text.contains("/q_%s.so") || !library.find()) {
            return Optional.empty();
        }
        List<String> builtIn = Algorithms.all().stream()
                .map(Algorithm::name)
                .filter(kind -> text.contains(kind + "_qdisc_util\0"))
                .toList();
        String chosen = System.getenv().getOrDefault(LIBRARY_VARIABLE, "");
        return Optional.of(new StockTc(
                Path.of(chosen.isEmpty() ? library.group(1) : chosen).toAbsolutePath(), builtIn));
    }

    public boolean knows(KindSpec kind) {
        return builtIn.contains(kind.name());
    }

    /** Where a kind's plug-in belongs. */
    public Path plugin(KindSpec kind) {
        return library.resolve(Plugins.fileName(kind));
    }
}
