package org.jqdisc.observe;

import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.message.DumpedNode;
import org.jqdisc.internal.text.Printable;

/** Samples a source on a fixed beat, and shows each sample. It keeps nothing of a node that has gone. */
public final class Watch {
    /** The ways to show samples. */
    public enum Format {
        LIVE,
        JSON,
        CSV
    }

    private final Source source;
    private final View view;
    private final PrintStream out;
    private final Consumer<String> notices;
    private final Consumer<String> hints;
    private final Set<Identity> hinted = new HashSet<>();
    private Map<Identity, Track> tracks = new HashMap<>();
    private List<String> awaited = List.of();

    /** {@code screenLines} limits the live view, which shows beside a qdisc the hint that is otherwise a notice. */
    public Watch(Source source, Format format, int screenLines, PrintStream out, Consumer<String> notices) {
        this.source = source;
        this.out = out;
        this.notices = notices;
        this.hints = format == Format.LIVE ? notice -> {} : notices;
        this.view = switch (format) {
            case LIVE -> new LiveView(out, screenLines);
            case JSON -> new JsonView(out);
            case CSV -> new CsvView(out);
        };
    }

    /** The beat after {@code beat} that has not passed yet. All are counted from the start, so lateness never adds up. */
    static long nextBeat(long beat, long elapsedNanos, long intervalNanos) {
        return Math.max(beat + 1, (elapsedNanos + intervalNanos / 2) / intervalNanos);
    }

    /** Ends after {@code count} samples, or once nobody reads them. */
    public void run(Duration interval, long count) throws TrafficControlException {
        // The first reading loads the code, and takes far longer than any other.
        advance(read(), 1, false);
        long start = System.nanoTime();
        Instant startTime = Instant.now();
        advance(read(), 1, false);
        tracks.values().forEach(Track::startWatching);
        long before = 0;
        long beat = 0;
        for (long sample = 1; sample <= count && !out.checkError(); sample++) {
            beat = nextBeat(beat, System.nanoTime() - start, interval.toNanos());
            long now = sleepUntil(start, beat * interval.toNanos());
            List<Row> rows = advance(read(), Math.max(1, now - before) / 1e9, sample == count);
            view.show(startTime.plusNanos(now), rows, awaited, sample == count);
            notice(rows);
            before = now;
        }
    }

    /** Says once what it waits for, and again only if that has come and gone. */
    private List<DumpedNode> read() throws TrafficControlException {
        Set<String> now = new LinkedHashSet<>();
        List<DumpedNode> nodes = source.read(absence -> now.add(absence.notice(Printable::text)));
        now.stream().filter(notice -> !awaited.contains(notice)).forEach(notices);
        awaited = List.copyOf(now);
        return nodes;
    }

    private List<Row> advance(List<DumpedNode> nodes, double seconds, boolean isLast) {
        Map<Identity, Track> present = new HashMap<>();
        List<Row> rows = new ArrayList<>();
        for (DumpedNode node : nodes) {
            Identity id = Identity.of(node);
            Track track = tracks.containsKey(id) ? tracks.get(id) : new Track(id);
            present.put(id, track);
            rows.add(track.advance(node, seconds, isLast));
        }
        tracks = present;
        hinted.retainAll(present.keySet());
        return rows;
    }

    private void notice(List<Row> rows) {
        for (Row row : rows) {
            Identity id = row.id();
            if (row.bottleneckElsewhere() && hinted.add(id)) {
                hints.accept(
                        id.kind() + " " + id.handleWord() + " on " + Printable.text(id.device()) + ": " + Row.HINT);
            }
        }
    }

    private static long sleepUntil(long start, long dueNanos) {
        long elapsed = System.nanoTime() - start;
        while (elapsed < dueNanos) {
            LockSupport.parkNanos(dueNanos - elapsed);
            elapsed = System.nanoTime() - start;
        }
        return elapsed;
    }
}
