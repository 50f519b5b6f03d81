package org.jqdisc.lab.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.lab.result.Results;
import org.jspecify.annotations.Nullable;

/**
 * The summary as cells of text, with one line for each group of flows.
 *
 * @param textual which columns hold names rather than figures
 */
public record Table(List<String> names, List<String> units, List<Boolean> textual, List<List<String>> lines) {
    private static final int DIGITS = 3;

    public static Table of(Results results) {
        return of(Summary.of(results));
    }

    static Table of(Summary summary) {
        var table = new Table(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        summary.variables().forEach(variable -> table.addColumn(variable, "", true));
        table.addColumn("qdisc", "", true);
        summary.ofLink().forEach(heading -> table.addColumn(heading.name(), heading.unit(), false));
        table.addColumn("flows", "", true);
        summary.ofGroup().forEach(heading -> table.addColumn(heading.name(), heading.unit(), false));
        summary.rows().forEach(row -> table.addRow(summary.variables(), row));
        return table;
    }

    /** The table in aligned columns, for a terminal. */
    public String text() {
        List<List<String>> all = new ArrayList<>(List.of(names, units));
        all.addAll(lines);
        int[] widths = IntStream.range(0, names.size())
                .map(i ->
                        all.stream().mapToInt(line -> width(line.get(i))).max().orElse(0))
                .toArray();
        var text = new StringBuilder();
        for (List<String> cells : all) {
            List<String> padded = new ArrayList<>();
            for (int i = 0; i < widths.length; i++) {
                String cell = Printable.text(cells.get(i));
                String gap = " ".repeat(widths[i] - width(cell));
                padded.add(textual.get(i) ? cell + gap : gap + cell);
            }
            text.append(String.join("  ", padded).stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private void addColumn(String name, String unit, boolean isText) {
        names.add(name);
        units.add(unit);
        textual.add(isText);
    }

    private void addRow(List<String> variables, Summary.Row row) {
        List<String> line = new ArrayList<>();
        variables.forEach(variable -> line.add(row.values().getOrDefault(variable, "")));
        line.add(row.label());
        row.figures().forEach(figure -> addFigure(line, figure));
        if (row.groups().isEmpty()) {
            line.add("(failed)");
            line.addAll(Collections.nCopies(names.size() - line.size(), "-"));
            lines.add(line);
        }
        for (Summary.GroupRow group : row.groups()) {
            List<String> cells = new ArrayList<>(line);
            cells.add(group.name());
            group.figures().forEach(figure -> addFigure(cells, figure));
            lines.add(cells);
            Collections.fill(line, "");
        }
    }

    private void addFigure(List<String> line, @Nullable Double figure) {
        line.add(format(figure, units.get(line.size()).equals(Column.FLOWS)));
    }

    private static String format(@Nullable Double figure, boolean isCount) {
        if (figure == null) {
            return "-";
        }
        if (figure == 0 || (isCount && figure == Math.rint(figure)) || figure >= 99.95) {
            return Decimals.fixed(figure, 0);
        }
        return Decimals.fixed(figure, figure >= 9.995 ? 1 : figure >= 0.9995 ? 2 : DIGITS);
    }

    private static int width(String cell) {
        return (int) Printable.text(cell).codePoints().count();
    }
}
