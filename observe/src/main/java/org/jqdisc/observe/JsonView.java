package org.jqdisc.observe;

import java.io.PrintStream;
import java.time.Instant;
import java.util.List;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Style;

/** One object to a line, for each node in each sample. */
final class JsonView implements View {
    private final Output json;

    JsonView(PrintStream out) {
        this.json = Output.of(Style.PLAIN.with(Style.Flag.JSON), out);
    }

    @Override
    public void show(Instant time, List<Row> rows, List<String> awaited, boolean isLast) {
        for (Row row : rows) {
            json.openObject(null);
            json.json("time", View.epochSeconds(time));
            for (Column column : Column.values()) {
                json.json(column.key(), column.of(row));
            }
            json.openObject("state");
            row.state().forEach(reading -> json.json(reading.key(), Column.of(reading)));
            json.closeObject();
            json.closeObject();
            json.finish();
        }
    }
}
