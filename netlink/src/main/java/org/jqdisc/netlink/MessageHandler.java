package org.jqdisc.netlink;

/** Takes the entries of a dump as they arrive. It must not use the connection that is dumping. */
@FunctionalInterface
public interface MessageHandler {
    void handle(Message message);
}
