package org.jqdisc.cli.observe;

import java.net.InetSocketAddress;
import org.jqdisc.internal.text.Printable;

/** Where {@code export} listens: on loopback, unless an address says otherwise. */
final class ListenAddress {
    static final String USUAL_PORT = "9747";

    private static final String LOOPBACK = "127.0.0.1";

    private ListenAddress() {}

    static InetSocketAddress parse(String word) {
        int colon = word.lastIndexOf(':');
        String host = colon <= 0 ? LOOPBACK : word.substring(0, colon);
        try {
            var address = new InetSocketAddress(host, Integer.parseInt(word.substring(colon + 1)));
            if (!address.isUnresolved()) {
                return address;
            }
        } catch (IllegalArgumentException e) {
            throw malformed(word);
        }
        throw malformed(word);
    }

    static String format(InetSocketAddress address, int port) {
        String host = address.getHostString();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    private static IllegalArgumentException malformed(String word) {
        return new IllegalArgumentException(
                "--listen: " + Printable.quote(word) + " is not valid; use a port up to 65535,"
                        + " or an address and a port, such as 0.0.0.0:" + USUAL_PORT + " or [::1]:" + USUAL_PORT);
    }
}
