package org.jqdisc.kmod.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.WholeFiles;
import org.jqdisc.kmod.KmodException;

/** A matrix in JUnit's XML: a suite for each kernel, and a case for each step of each kind. */
public final class JunitReport {
    private static final String REMEDY = "Name another file with --junit.";

    private final Path file;

    /** Fails now, and not after minutes of tests, if the file has no place. */
    public JunitReport(Path file) {
        this.file = file.toAbsolutePath();
        Path directory = this.file.getParent();
        if (Files.exists(file, NOFOLLOW_LINKS) && !Files.isRegularFile(file, NOFOLLOW_LINKS)) {
            throw new IllegalArgumentException(Printable.text(file.toString()) + " is not a regular file.\n" + REMEDY);
        }
        if (directory == null || !Files.isDirectory(directory) || !Files.isWritable(directory)) {
            throw new IllegalArgumentException("cannot write " + Printable.text(file.toString())
                    + ": its directory is missing or read-only.\n" + REMEDY);
        }
    }

    public void write(Matrix matrix) {
        var xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        xml.append("<testsuites name=\"jqdisc kmod test\"")
                .append(totals(matrix.cells()))
                .append(">\n");
        matrix.byKernel().forEach((kernel, cells) -> {
            xml.append("  <testsuite name=\"" + escaped(kernel) + '"' + totals(cells) + ">\n");
            cells.forEach(cell -> cell.steps().forEach(step -> xml.append(testCase(cell, step))));
            xml.append("  </testsuite>\n");
        });
        try {
            WholeFiles.replace(file, (xml + "</testsuites>\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw new KmodException("write " + file, e, REMEDY);
        }
    }

    private static String testCase(Cell cell, Cell.Step step) {
        String body = "";
        if (step.failed()) {
            body = "<failure message=\"" + escaped(Cell.headline(step)) + "\">" + escaped(step.report()) + "</failure>";
        } else if (cell.isLeftOut()) {
            body = "<skipped message=\"the kernel has its own\"/>";
        } else if (!step.report().isEmpty()) {
            body = "<system-out>" + escaped(step.report()) + "</system-out>";
        }
        return "    <testcase classname=\"" + escaped(cell.kind() + " on " + cell.kernel()) + "\" name=\""
                + escaped(step.name()) + "\" time=\"" + seconds(step.time()) + "\">" + body + "</testcase>\n";
    }

    private static String totals(List<Cell> cells) {
        List<Cell.Step> steps =
                cells.stream().flatMap(cell -> cell.steps().stream()).toList();
        return " tests=\"" + steps.size() + "\" failures=\""
                + cells.stream().filter(Cell::isRed).count()
                + "\" errors=\"0\" skipped=\""
                + cells.stream().filter(Cell::isLeftOut).count() + "\" time=\""
                + seconds(steps.stream().map(Cell.Step::time).reduce(Duration.ZERO, Duration::plus)) + '"';
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
    }

    /** XML has no way to write most control characters, which a kernel's log may hold. */
    private static String escaped(String text) {
        var xml = new StringBuilder();
        text.codePoints().forEach(point -> {
            if ("<>&\"\t\n\r".indexOf(point) >= 0) {
                xml.append("&#").append(point).append(';');
            } else {
                boolean isLegal = point >= ' '
                        && Character.getType(point) != Character.SURROGATE
                        && point != 0xFFFE
                        && point != 0xFFFF;
                xml.appendCodePoint(isLegal ? point : '?');
            }
        });
        return xml.toString();
    }
}
