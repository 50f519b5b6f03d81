package org.jqdisc.tests;

import java.nio.file.Path;
import org.jqdisc.tests.agent.AgentConnection;

/**
 * A fresh network namespace with only {@code lo}, in which a test runs shell commands as root.
 *
 * <p>The names that {@code ip netns add} makes are private to it. Background processes live until it is closed. Its
 * {@code jqdisc} runs in a resident JVM, with the caller's namespaces, directory and streams but not its environment;
 * {@code $JQDISC_LAUNCHER} is the real one.
 */
public abstract class Sandbox implements AutoCloseable {
    private final AgentConnection agent;
    private final Path directory;
    private final int holder;

    Sandbox(AgentConnection agent) {
        this.agent = agent;
        directory = agent.newDirectory();
        holder = agent.open(directory);
    }

    /** Where commands start. Both the test and the commands can write here, and each sees the other's files. */
    public Path directory() {
        return directory;
    }

    /** Runs a script with {@code sh}. */
    public Result run(String script) {
        return agent.run(holder, script);
    }

    /** Runs a script in which every command must succeed, and returns its standard output. */
    public String sh(String script) {
        return run("set -e; " + script).orFail(script);
    }

    /** Runs Debian's tc with arguments as a shell would split them. */
    public Result tc(String arguments) {
        return run("exec tc " + arguments);
    }

    /** Runs jqdisc with arguments as a shell would split them. */
    public Result jqdisc(String arguments) {
        return run("exec jqdisc " + arguments);
    }

    /** The process that keeps the namespace alive. */
    int holder() {
        return holder;
    }

    boolean isAlive() {
        return agent.isAlive();
    }

    @Override
    public void close() {
        if (isAlive()) {
            agent.close(holder);
        }
    }
}
