package org.jqdisc.cli.lab;

import java.time.Duration;
import org.jqdisc.cli.common.Screen;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.lab.result.Run;
import org.jqdisc.lab.run.Progress;
import org.jqdisc.lab.run.Runner;

/** One line that is rewritten on a terminal; in a log, a line now and then. */
final class ProgressDisplay implements Runner.Listener, AutoCloseable {
    private static final Duration BETWEEN_LOG_LINES = Duration.ofSeconds(15);
    private static final String ERASE_LINE = "\r\u001b[K";

    private final Terminal terminal;
    private final boolean interactive = Screen.showsErrors();
    private long nextLogLine = System.nanoTime();

    ProgressDisplay(Terminal terminal) {
        this.terminal = terminal;
    }

    static String failure(Run run) {
        return Printable.text(run.name() + " failed: " + run.failure());
    }

    @Override
    public void starting(int toRun, int kept) {
        terminal.complain(toRun + (toRun == 1 ? " run" : " runs") + " to make"
                + (kept == 0 ? "" : ", and " + kept + " kept from before (--fresh repeats them)"));
    }

    @Override
    public void advanced(Progress progress) {
        String line = progress.finished() + " of " + progress.total() + " runs finished, "
                + (int) (100 * progress.share()) + "%"
                + progress.timeLeft()
                        .map(time -> ", about " + rounded(time) + " left")
                        .orElse("");
        if (interactive) {
            terminal.err().print(ERASE_LINE + line);
        } else if (progress.timeLeft().isPresent() && System.nanoTime() - nextLogLine >= 0) {
            nextLogLine = System.nanoTime() + BETWEEN_LOG_LINES.toNanos();
            terminal.complain(line);
        }
    }

    @Override
    public void failed(Run run) {
        erase();
        terminal.complain(failure(run));
    }

    @Override
    public void close() {
        erase();
    }

    private void erase() {
        if (interactive) {
            terminal.err().print(ERASE_LINE);
        }
    }

    private static String rounded(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + " h " + time.toMinutesPart() + " min";
        }
        return time.toSeconds() >= 100 ? time.plusSeconds(30).toMinutes() + " min" : time.toSeconds() + " s";
    }
}
