package org.jqdisc.cli.tc;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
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
import org.jqdisc.internal.monitor.Recording;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Words;
import org.jqdisc.netlink.Message;

/** {@code jqdisc monitor}: prints each change as it happens, until it is interrupted or nobody reads on. */
final class MonitorCommand {
    private static final DateTimeFormatter LONG = DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US);
    private static final DateTimeFormatter SHORT =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.US);

    private MonitorCommand() {}

    static void run(Words words, Context context) throws TrafficControlException {
        String file = words.take("f[ile]") ? words.argument("a file's name") : null;
        if (words.hasNext()) {
            throw words.take("h[elp]")
                    ? new HelpWanted(null)
                    : Verbs.unexpected(words.peek(), List.of("file"), "monitor");
        }
        Output out = context.newOutput();
        try (Monitor monitor = context.host().monitor(context.namespace())) {
            if (file != null) {
                replay(file, monitor, context, out);
                return;
            }
            while (!context.terminal().out().checkError()) {
                Monitor.News news = monitor.next();
                if (news.eventsLost()) {
                    reportLoss(context, out);
                }
                print(news.events(), context, out);
            }
        }
    }

    private static void replay(String file, Monitor monitor, Context context, Output out)
            throws TrafficControlException {
        try (InputStream in = new BufferedInputStream(context.host().open(file))) {
            var recording = new Recording(in);
            for (Message message = recording.next();
                    message != null && !context.terminal().out().checkError();
                    message = recording.next()) {
                print(monitor.eventsIn(List.of(message)), context, out);
            }
        } catch (TrafficControlException e) {
            throw e;
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + Printable.text(file) + ": " + e.getMessage(), e);
        }
    }

    private static void print(List<Monitor.Event> events, Context context, Output out) {
        for (Monitor.Event event : events) {
            open(context.flags().timestamps(), out);
            EventPrinter.print(event, out);
            out.closeObject();
            out.finish();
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
