package org.jqdisc.observe.http;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.IdleTimeout;

/**
 * Bounds the connections, and the answers that wait to be read. Room is made by closing the connection that has been
 * quiet for longest: to refuse new ones would let stalled clients shut out the rest.
 */
final class Clients implements Connection.Listener {
    private static final long MAX_UNREAD_BYTES = 32 * 1024 * 1024;

    /** However large the answers are, a few servers must be able to scrape at once. */
    private static final int ANSWERS_ALWAYS_KEPT = 4;

    private final long maxConnections;
    private final Set<Connection> open = new HashSet<>();
    private final Map<Connection, Answer> unread = new HashMap<>();

    Clients(long maxConnections) {
        this.maxConnections = maxConnections;
    }

    @Override
    public void onOpened(Connection connection) {
        admit(connection).forEach(Clients::close);
    }

    @Override
    public synchronized void onClosed(Connection connection) {
        open.remove(connection);
        unread.remove(connection);
    }

    void startsReading(Connection connection, Answer answer) {
        hold(connection, answer).forEach(Clients::close);
    }

    synchronized void hasRead(Connection connection) {
        unread.remove(connection);
    }

    /** This and {@link #hold} return whom to close, since closing calls back into Jetty and must hold no lock. */
    private synchronized List<Connection> admit(Connection connection) {
        List<Connection> surplus = open.size() < maxConnections ? List.of() : List.of(forgetQuietest(open));
        open.add(connection);
        return surplus;
    }

    private synchronized List<Connection> hold(Connection connection, Answer answer) {
        List<Connection> surplus = new ArrayList<>();
        while (lacksRoomFor(answer)) {
            surplus.add(forgetQuietest(unread.keySet()));
        }
        unread.put(connection, answer);
        return surplus;
    }

    private boolean lacksRoomFor(Answer answer) {
        Set<Answer> answers = new HashSet<>(unread.values());
        answers.add(answer);
        return answers.size() > ANSWERS_ALWAYS_KEPT
                && answers.stream().mapToLong(Answer::bytes).sum() > MAX_UNREAD_BYTES;
    }

    private Connection forgetQuietest(Collection<Connection> connections) {
        Connection quietest = connections.iterator().next();
        for (Connection other : connections) {
            if (quietMillis(other) > quietMillis(quietest)) {
                quietest = other;
            }
        }
        onClosed(quietest);
        return quietest;
    }

    private static long quietMillis(Connection connection) {
        return ((IdleTimeout) connection.getEndPoint()).getIdleFor();
    }

    private static void close(Connection connection) {
        connection.getEndPoint().close();
    }
}
