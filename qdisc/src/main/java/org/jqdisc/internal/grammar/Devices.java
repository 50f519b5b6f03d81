package org.jqdisc.internal.grammar;

import org.jqdisc.internal.text.LinkSpeed;

/** What the grammar needs to know about the devices of the namespace that a command is for. */
public interface Devices {
    LinkSpeed speedOf(String device);
}
