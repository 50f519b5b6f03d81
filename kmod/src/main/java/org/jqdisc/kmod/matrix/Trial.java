package org.jqdisc.kmod.matrix;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.SourceTree;
import org.jqdisc.kmod.verify.CrossCheck;

/**
 * What is the same for every kernel.
 *
 * @param events the least number of hook calls to compare at each level of the cross-check
 * @param logs the directory for the log of each failure
 * @param edit what to do to the C before it is compiled, so that a test can plant a fault
 */
public record Trial(List<Algorithm> kinds, long seed, long events, Path logs, UnaryOperator<SourceTree> edit) {
    public static final long DEFAULT_EVENTS = 50_000;

    public Trial {
        if (events < CrossCheck.LEAST_EVENTS || events > CrossCheck.MOST_EVENTS_IN_KERNEL) {
            throw new IllegalArgumentException("--events " + events + " is out of range; use " + CrossCheck.LEAST_EVENTS
                    + " to " + CrossCheck.MOST_EVENTS_IN_KERNEL);
        }
    }

    CrossCheck crossCheck(Algorithm kind) {
        return new CrossCheck(kind, seed, events, edit);
    }
}
