package org.jqdisc.observe;

import java.io.PrintStream;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jspecify.annotations.Nullable;

/** One line for each node in each sample. The columns are fixed, so a kind's own statistics share the last. */
final class CsvView implements View {
    private static final String FORMULA_SIGNS = "=+-@";

    private final PrintStream out;

    CsvView(PrintStream out) {
        this.out = out;
        var heading = new StringJoiner(",", "time,", ",state\n");
        for (Column column : Column.values()) {
            heading.add(column.key());
        }
        out.print(heading);
    }

    @Override
    public void show(Instant time, List<Row> rows, List<String> awaited, boolean isLast) {
        for (Row row : rows) {
            var line =
                    new StringJoiner(",", "", "\n").add(View.epochSeconds(time).toPlainString());
            for (Column column : Column.values()) {
                line.add(cell(column.of(row)));
            }
            var state = new StringJoiner(" ");
            row.state().forEach(reading -> state.add(reading.key() + "=" + cell(Column.of(reading))));
            out.print(line.add(state.toString()));
        }
    }

    /** A sign with which a spreadsheet would start a formula is spelt as jqdisc spells the bytes of a device's name. */
    static String cell(@Nullable Object value) {
        if (!(value instanceof String string)) {
            return value == null ? "" : value instanceof Double real ? Decimals.general(real) : value.toString();
        }
        String text = Printable.text(string);
        if (!text.isEmpty() && FORMULA_SIGNS.indexOf(text.charAt(0)) >= 0) {
            text = "\\x" + HexFormat.of().toHexDigits((byte) text.charAt(0)) + text.substring(1);
        }
        return text.contains(",") || text.contains("\"") || text.contains(";")
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }
}
