package org.jqdisc.observe.http;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.util.thread.Scheduler;

/** Closes a connection whose next request is not whole in time. Jetty's own time-out starts anew with every byte. */
final class RequestDeadlines implements Connection.Listener {
    private final Scheduler scheduler;
    private final Duration patience;
    private final Map<Connection, Scheduler.Task> running = new HashMap<>();

    RequestDeadlines(Scheduler scheduler, Duration patience) {
        this.scheduler = scheduler;
        this.patience = patience;
    }

    @Override
    public void onOpened(Connection connection) {
        start(connection);
    }

    @Override
    public void onClosed(Connection connection) {
        cancel(connection);
    }

    synchronized void start(Connection connection) {
        cancel(connection);
        if (connection.getEndPoint().isOpen()) {
            running.put(connection, scheduler.schedule(connection.getEndPoint()::close, patience));
        }
    }

    synchronized void cancel(Connection connection) {
        Scheduler.Task deadline = running.remove(connection);
        if (deadline != null) {
            deadline.cancel();
        }
    }
}
