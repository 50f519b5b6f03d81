package org.jqdisc.cli.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jqdisc.cli.common.Screen;
import org.jqdisc.cli.common.Terminal;
import org.jqdisc.internal.text.Times;
import org.jspecify.annotations.Nullable;

/** Asks whether to keep a change. Another thread talks to the terminal, which the change itself may have cut off. */
final class Confirmation {
    private static final String YES = "";
    private static final int FOREGROUND_POLL_MILLIS = 100;

    private Confirmation() {}

    /** Returns null if the user confirms, and otherwise why not. */
    static @Nullable String await(Duration patience, Interruption interruption, Terminal terminal) {
        var answer = new CompletableFuture<String>();
        var asker = new Thread(() -> answer.complete(ask(patience, terminal)));
        asker.setDaemon(true);
        asker.start();
        String objection = answer.completeOnTimeout(
                        "not confirmed within " + Times.exact(patience), patience.toNanos(), TimeUnit.NANOSECONDS)
                .applyToEither(interruption.signal().thenApply(unused -> "interrupted"), first -> first)
                .join();
        return objection.equals(YES) ? null : objection;
    }

    private static String ask(Duration patience, Terminal terminal) {
        terminal.complain("applied. Type yes within " + Times.exact(patience) + " to keep it.");
        try {
            // A background job that reads its terminal is stopped.
            while (terminal.in() == System.in && Screen.isInputOfAnotherJob()) {
                Thread.sleep(FOREGROUND_POLL_MILLIS);
            }
            String line = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8)).readLine();
            boolean yes =
                    line != null && Set.of("y", "yes").contains(line.strip().toLowerCase(Locale.ROOT));
            return yes ? YES : "not confirmed";
        } catch (IOException | InterruptedException e) {
            return "not confirmed: " + e.getMessage();
        }
    }
}
