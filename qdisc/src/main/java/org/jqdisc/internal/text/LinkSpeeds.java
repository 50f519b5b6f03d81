package org.jqdisc.internal.text;

/** What the grammar needs to know about the devices of the namespace that a command is for. */
public interface LinkSpeeds {
    LinkSpeed speedOf(String device);
}
