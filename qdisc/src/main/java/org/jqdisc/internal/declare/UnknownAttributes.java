package org.jqdisc.internal.declare;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.wire.UnknownAttribute;

/** Shows what the kernel reported and no declaration accounts for. */
public final class UnknownAttributes {
    private UnknownAttributes() {}

    public static void print(List<UnknownAttribute> unknown, Output out) {
        if (unknown.isEmpty()) {
            return;
        }
        Set<String> shown = new HashSet<>();
        out.openObject("unknown_attributes");
        for (UnknownAttribute attribute : unknown) {
            if (shown.add(attribute.name())) {
                out.json(attribute.name(), attribute.bytes().hex());
                out.separate();
                out.text("[Unknown attribute " + attribute.name() + ": "
                        + attribute.bytes().hex() + "] ");
            }
        }
        out.closeObject();
    }
}
