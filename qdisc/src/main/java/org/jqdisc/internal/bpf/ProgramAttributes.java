package org.jqdisc.internal.bpf;

import org.jqdisc.internal.wire.AttributePath;

/** Where a filter or an action carries its program. In the uapi header their names end in OPS_LEN, OPS, FD, NAME, TAG and ID. */
public record ProgramAttributes(
        AttributePath instructionCount,
        AttributePath instructions,
        AttributePath descriptor,
        AttributePath label,
        AttributePath tag,
        AttributePath id) {}
