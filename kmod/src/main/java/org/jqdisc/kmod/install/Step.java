package org.jqdisc.kmod.install;

import java.io.IOException;
import java.util.function.Consumer;
import org.jqdisc.kmod.KmodException;

/**
 * One thing that installing or uninstalling does. A dry run prints the same steps that a real one takes.
 *
 * @param description in the imperative, such as "remove FILE"
 */
record Step(String description, Action action) {
    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    void take(Consumer<String> log) {
        log.accept(description);
        try {
            action.run();
        } catch (IOException e) {
            throw new KmodException(description, e, "Check that the file system is writable and has room.");
        }
    }
}
