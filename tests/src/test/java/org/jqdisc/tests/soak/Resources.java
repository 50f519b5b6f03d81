package org.jqdisc.tests.soak;

import org.jqdisc.tests.HostCommand;

/** The files of this package that are not Java. */
final class Resources {
    private Resources() {}

    static String text(String name) {
        return HostCommand.collect(Resources.class.getResourceAsStream(name)).join();
    }
}
