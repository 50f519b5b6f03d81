package org.jqdisc.observe;

import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.statistics.DumpedStatistics;
import org.jqdisc.internal.text.Decimals;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Times;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The tree, redrawn in place. Each frame leaves the terminal's modes as they were, so it may be the last. */
final class LiveView implements View {
    private static final Duration BETWEEN_FRAMES = Duration.ofMillis(90);
    private static final String LAYOUT = "%-20s %9s %s %7s %s %7s %7s";
    private static final int MAX_DEPTH = 16;

    private static final String HOME_WITHOUT_WRAPPING = "\033[H\033[?7l";
    private static final String CLEAR_LINE_END = "\033[K\n";
    private static final String CLEAR_REST_AND_WRAP = "\033[J\033[?7h";

    private record History(Sparkline rate, Sparkline delay) {}

    /** Where children look for their parent: a class by its id, or a qdisc by its handle. */
    private record Anchor(boolean isClass, Handle handle) {}

    private final PrintStream out;
    private final int screenLines;
    private Map<Identity, History> histories = new HashMap<>();
    private Instant lastFrame = Instant.EPOCH;

    LiveView(PrintStream out, int screenLines) {
        this.out = out;
        this.screenLines = screenLines;
    }

    @Override
    public void show(Instant time, List<Row> rows, List<String> awaited, boolean isLast) {
        Map<Identity, History> present = new HashMap<>();
        Map<String, List<Row>> byDevice = new LinkedHashMap<>();
        for (Row row : rows) {
            History history = histories.getOrDefault(row.id(), new History(new Sparkline(), new Sparkline()));
            history.rate().add(row.bits());
            history.delay().add(row.delay());
            present.put(row.id(), history);
            byDevice.computeIfAbsent(row.id().device(), unused -> new ArrayList<>())
                    .add(row);
        }
        histories = present;
        if (isLast || !time.isBefore(lastFrame.plus(BETWEEN_FRAMES))) {
            lastFrame = time;
            draw(byDevice, awaited);
        }
    }

    private void draw(Map<String, List<Row>> byDevice, List<String> awaited) {
        String gap = " ".repeat(Sparkline.LENGTH);
        List<String> lines = new ArrayList<>();
        lines.add(String.format(Locale.ROOT, LAYOUT, "", "rate", gap, "delay", gap, "drops/s", "marks/s"));
        awaited.forEach(
                notice -> lines.addAll(notice.replace("; ", ";\n").lines().toList()));
        byDevice.forEach((device, rows) -> {
            lines.add(Printable.text(device));
            addTree(rows, lines);
        });
        int room = Math.max(2, screenLines - 1);
        if (lines.size() > room) {
            int hidden = lines.size() - room + 1;
            lines.subList(room - 1, lines.size()).clear();
            lines.add("... and " + hidden + " more lines; name a device with \"dev NAME\"");
        }
        out.print(HOME_WITHOUT_WRAPPING + String.join(CLEAR_LINE_END, lines) + CLEAR_LINE_END + CLEAR_REST_AND_WRAP);
    }

    private void addTree(List<Row> rows, List<String> lines) {
        Map<Anchor, Row> anchors = new HashMap<>();
        for (Row row : rows) {
            if (!row.id().handle().equals(Handle.NONE) || row.id().parent().equals(Handle.ROOT)) {
                anchors.put(new Anchor(row.id().isClass(), row.id().handle()), row);
            }
        }
        Map<@Nullable Identity, List<Row>> children = new HashMap<>();
        for (Row row : rows.stream()
                .sorted(Comparator.comparing(each -> each.id().handle()))
                .toList()) {
            children.computeIfAbsent(above(row.id(), anchors), unused -> new ArrayList<>())
                    .add(row);
        }
        addBelow(null, 1, children, lines);
    }

    private static @Nullable Identity above(Identity id, Map<Anchor, Row> anchors) {
        if (!id.isClass() && id.parent().major() == Handle.ROOT.major()) {
            return null;
        }
        Row holder = anchors.get(new Anchor(true, id.parent()));
        int major = (id.isClass() ? id.handle() : id.parent()).major();
        holder = holder != null ? holder : anchors.get(new Anchor(false, Handle.of(major, 0)));
        return holder == null ? null : holder.id();
    }

    private void addBelow(
            @Nullable Identity parent, int depth, Map<@Nullable Identity, List<Row>> children, List<String> lines) {
        for (Row row : depth > MAX_DEPTH ? List.<Row>of() : children.getOrDefault(parent, List.of())) {
            Identity id = row.id();
            History history = histories.getOrDefault(id, new History(new Sparkline(), new Sparkline()));
            String indent = " ".repeat(depth);
            String delay = Double.isNaN(row.delay())
                    ? "stalled"
                    : Times.rounded(Duration.ofNanos(Math.round(row.delay() * 1e9)), "0");
            lines.add(String.format(
                    Locale.ROOT,
                    LAYOUT,
                    indent + (id.isClass() ? "class" : Printable.text(id.kind())) + " " + id.handleWord(),
                    rate(row.bits()),
                    history.rate(),
                    delay,
                    history.delay(),
                    Math.round(row.drops()),
                    Math.round(row.marks())));
            String state = id.isClass() ? "" : state(((DumpedStatistics) row.totals()).specific());
            if (!state.isEmpty()) {
                lines.add(indent + "  " + state);
            }
            if (row.bottleneckElsewhere()) {
                Row.HINT.replace("; ", ";\n").lines().forEach(part -> lines.add(indent + "  " + part));
            }
            addBelow(id, depth + 1, children, lines);
        }
    }

    private static String rate(double bits) {
        List<String> units = List.of("bit", "Kbit", "Mbit", "Gbit", "Tbit");
        int unit = 0;
        double amount = bits;
        for (; amount >= 999.5 && unit < units.size() - 1; unit++) {
            amount /= 1000;
        }
        return Decimals.general(amount, 3) + units.get(unit);
    }

    private static String state(Values values) {
        return values.schema().fields().stream()
                .filter(field -> !field.isCounter() && values.has(field) && !(values.get(field) instanceof List))
                .map(field -> describe(field, values))
                .filter(text -> !text.endsWith(" "))
                .collect(Collectors.joining("  "));
    }

    private static <T> String describe(DeclaredField<T> field, Values values) {
        return field.name() + " " + field.unit().text(values.require(field), Style.PLAIN);
    }
}
