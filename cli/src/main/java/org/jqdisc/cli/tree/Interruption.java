package org.jqdisc.cli.tree;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C, a hang-up or a request to terminate into a flag, and holds the exit back until it is closed. */
final class Interruption implements AutoCloseable {
    /** In case the last message is stuck behind a dead terminal. */
    private static final int LONGEST_HOLD_SECONDS = 60;

    private final CompletableFuture<Boolean> signalled = new CompletableFuture<>();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final Thread hook = new Thread(() -> {
        signalled.complete(true);
        closed.completeOnTimeout(false, LONGEST_HOLD_SECONDS, TimeUnit.SECONDS).join();
    });

    private Interruption() {}

    static Interruption watch() {
        var interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    boolean happened() {
        return signalled.isDone();
    }

    CompletableFuture<Boolean> signal() {
        return signalled;
    }

    @Override
    public void close() {
        closed.complete(true);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and now lets the exit go on.
        }
    }
}
