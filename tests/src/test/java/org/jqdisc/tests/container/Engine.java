package org.jqdisc.tests.container;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Skips tests unless DOCKER_HOST names a container engine. Testcontainers would else look for one, and fill whichever it
 * found with gigabytes of images.
 */
final class Engine implements ExecutionCondition {
    private static final String UNIX = "unix://";

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        String address = System.getenv().getOrDefault("DOCKER_HOST", "");
        if (address.isEmpty()) {
            String reason = "there is no container engine in DOCKER_HOST. 'make test-image' starts one.";
            // Maven's console counts skipped tests, but does not say why.
            System.err.println("Skipping " + context.getDisplayName() + ": " + reason);
            return ConditionEvaluationResult.disabled(reason);
        }
        if (address.startsWith(UNIX)) {
            checkListens(address.substring(UNIX.length()));
        }
        return ConditionEvaluationResult.enabled(address);
    }

    /** Testcontainers would pass over a dead engine, and take another. */
    private static void checkListens(String socket) {
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
        } catch (IOException e) {
            throw new AssertionError("no engine listens at " + socket + ". Start it, or unset DOCKER_HOST.", e);
        }
    }
}
