package org.jqdisc.kind;

import static org.jqdisc.internal.valuetype.Count.SIGNED;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.text.TextFiles;

/**
 * The tables from which netem draws its jitter. A table lists a distribution's quantiles at even steps, in
 * 8192ths of the jitter. The usual ones are computed, so that they need no installed iproute2.
 */
final class Distributions {
    static final String UNIFORM = "uniform";

    private static final List<String> COMPUTED = List.of(UNIFORM, "normal", "pareto", "paretonormal");
    private static final int ENTRIES = 4096;
    private static final int MAX_ENTRIES = 16384;
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final double SCALE = 8192;

    /** tc's normal table has its quantiles an eighth into each step, rounded down to this grid. */
    private static final double NORMAL_GRID = 5e-5;

    private Distributions() {}

    static short[] table(String name) {
        if (!COMPUTED.contains(name)) {
            return read(find(name));
        }
        short[] table = new short[ENTRIES];
        double quantile = -4;
        for (int i = 0; i < ENTRIES; i++) {
            if (name.endsWith("normal")) {
                quantile = normalQuantile((i + 0.125) / ENTRIES, quantile);
            }
            long normal = Math.round(Math.floor(quantile / NORMAL_GRID) * NORMAL_GRID * SCALE);
            long entry = switch (name) {
                case UNIFORM -> Math.round(((2 * i + 1.0) / ENTRIES - 1) * SCALE);
                case "normal" -> normal;
                case "pareto" -> pareto(i);
                default -> (normal + 3 * pareto(i)) / 4;
            };
            table[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, entry));
        }
        return table;
    }

    /** Reads a table as iproute2's maketable writes it: whole numbers, and comments that start with "#". */
    static short[] read(Path file) {
        short[] table = new short[MAX_ENTRIES];
        int size = 0;
        try {
            for (String line : TextFiles.read(file, MAX_FILE_BYTES).split("\n", -1)) {
                int comment = line.indexOf('#');
                for (String word : Lexer.split(comment < 0 ? line : line.substring(0, comment))) {
                    if (size == MAX_ENTRIES) {
                        throw new IllegalArgumentException(
                                "the table is too long; use at most " + MAX_ENTRIES + " numbers");
                    }
                    table[size++] = entry(word);
                }
            }
            if (size == 0) {
                throw new IllegalArgumentException("the table is empty; fill it with numbers");
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Printable.quote(file.toString()) + ": " + e.getMessage(), e);
        }
        return Arrays.copyOf(table, size);
    }

    private static short entry(String word) {
        long number = SIGNED.parse(word);
        if (number != (short) number) {
            throw new IllegalArgumentException(number + " is out of range; use -32768 to 32767");
        }
        return (short) number;
    }

    private static Path find(String name) {
        String chosen = System.getenv("TC_LIB_DIR");
        String arch = System.getProperty("os.arch", "").replace("amd64", "x86_64");
        List<String> directories = chosen != null
                ? List.of(chosen)
                : List.of("/usr/lib/" + arch + "-linux-gnu/tc", "/usr/lib64/tc", "/usr/lib/tc");
        for (String directory : directories) {
            Path file = Path.of(directory, name + ".dist");
            if (Files.exists(file)) {
                return file;
            }
        }
        String remedy = "use " + String.join(", ", COMPUTED) + ", or set TC_LIB_DIR to where its .dist file is";
        throw new IllegalArgumentException(
                Printable.quote(name) + " is no distribution; " + Spelling.suggest(name, COMPUTED, remedy));
    }

    /** A Pareto distribution of shape 3, moved to a mean of 0 and divided by its variance. */
    private static long pareto(int index) {
        double quantile = 1 / Math.cbrt(1 - (double) index / ENTRIES);
        return Math.min(Short.MAX_VALUE, Math.round((quantile - 1.5) / 0.75 * SCALE));
    }

    /** Newton's method on the standard normal distribution function, which is summed as its power series. */
    private static double normalQuantile(double share, double guess) {
        double x = guess;
        double step;
        do {
            double series = 0;
            double term = x;
            for (int odd = 3; series + term != series; odd += 2) {
                series += term;
                term *= x * x / odd;
            }
            double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
            step = (share - 0.5) / density - series;
            x += step;
        } while (Math.abs(step) > 1e-6);
        return x;
    }
}
