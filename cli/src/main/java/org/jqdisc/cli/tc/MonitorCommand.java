package org.jqdisc.cli.tc;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.grammar.HelpWanted;
import org.jqdisc.internal.grammar.Verbs;
import org.jqdisc.internal.monitor.EventPrinter;
import org.jqdisc.internal.monitor.Monitor;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Words;

/** {@code jqdisc monitor}: prints each change as it happens, until it is interrupted or nobody reads on. */
final class MonitorCommand {
    private static final DateTimeFormatter LONG = DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US);
    private static final DateTimeFormatter SHORT =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.US);

    private MonitorCommand() {}

    static void run(Words words, Context context) throws TrafficControlException {
        if (words.hasNext()) {
            throw words.take("h[elp]") ? new HelpWanted(null) : Verbs.unexpected(words.peek(), List.of(), "monitor");
        }
        Output out = context.newOutput();
        try (Monitor monitor = context.host().monitor(context.namespace())) {
            while (!context.terminal().out().checkError()) {
                Monitor.News news = monitor.next();
                if (news.eventsLost()) {
                    reportLoss(context, out);
                }
                for (Monitor.Event event : news.events()) {
                    open(context.flags().timestamps(), out);
                    EventPrinter.print(event, out);
                    out.closeObject();
                    out.finish();
                }
            }
        }
    }

    /** A program that reads the JSON must learn of the gap too. */
    private static void reportLoss(Context context, Output out) {
        context.accept("the kernel dropped events that were not read in time; \"jqdisc show\" gives the present state");
        if (out.isJson()) {
            open(context.flags().timestamps(), out);
            out.json("events_lost", true);
            out.closeObject();
            out.finish();
        }
    }

    private static void open(TcFlags.Timestamps timestamps, Output out) {
        out.openObject(null);
        if (timestamps == TcFlags.Timestamps.NONE) {
            return;
        }
        LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
        if (timestamps == TcFlags.Timestamps.SHORT) {
            out.word("timestamp_short", "[{}] ", SHORT.format(now));
        } else {
            out.word(
                    "timestamp",
                    "Timestamp: {}",
                    LONG.format(now) + " " + now.get(ChronoField.MICRO_OF_SECOND) + " usec");
            if (!out.isJson()) {
                out.finish();
            }
        }
    }
}
