package org.jqdisc.cli.tc;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jqdisc.TrafficControl;
import org.jqdisc.TrafficControlException;
import org.jqdisc.cli.common.Screen;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.host.DeviceSpeeds;
import org.jqdisc.internal.host.KernelModule;
import org.jqdisc.internal.monitor.Monitor;
import org.jqdisc.internal.text.LinkSpeeds;
import org.jqdisc.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/** All that a command in tc's grammar asks of the machine, so that a test can stand in for it. */
public interface Host {
    Host LOCAL = new Local();

    /** Connects to the network namespace of this file, or to our own. */
    TrafficControl connect(@Nullable Path namespace) throws TrafficControlException;

    Monitor monitor(@Nullable Path namespace) throws TrafficControlException;

    LinkSpeeds devices(@Nullable Path namespace);

    InputStream open(String file);

    default boolean exists(String file) {
        return Files.exists(Path.of(file));
    }

    /** The complaint about a kind whose loaded module is older than its declaration, or null. */
    @Nullable
    String outdated(KindSpec kind);

    boolean printsToScreen();

    /** The machine that we run on. */
    final class Local implements Host {
        private Local() {}

        @Override
        public TrafficControl connect(@Nullable Path namespace) throws TrafficControlException {
            return namespace == null ? TrafficControl.open() : TrafficControl.openIn(namespace);
        }

        @Override
        public Monitor monitor(@Nullable Path namespace) throws TrafficControlException {
            return Monitor.open(namespace);
        }

        @Override
        public LinkSpeeds devices(@Nullable Path namespace) {
            return new DeviceSpeeds(namespace);
        }

        @Override
        public InputStream open(String file) {
            return TextFiles.open(Path.of(file));
        }

        @Override
        public @Nullable String outdated(KindSpec kind) {
            return new KernelModule(kind).outdated();
        }

        @Override
        public boolean printsToScreen() {
            return Screen.isOutput();
        }
    }
}
