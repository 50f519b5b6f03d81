package org.jqdisc.internal.filter;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Slot;

/** Whether a filter may run, and does run, in the device's hardware. */
public final class Offload {

    private final Option<Boolean> skipSoftware;
    private final List<Field<Boolean>> flags;

    /** Declares the flags, which share this attribute. */
    public Offload(Declaration options, AttributePath attribute) {
        Slot slot = attribute.u32();
        Option<Boolean> skipHardware = options.flag("skip_hw", "", slot.bits(1)).help("never run in the hardware");
        skipSoftware = options.flag("skip_sw", "", slot.bits(2)).help("run only in the hardware");
        options.excludes(skipHardware, skipSoftware, "with skip_hw and skip_sw it would run nowhere; keep one");
        this.flags = List.of(
                skipHardware,
                skipSoftware,
                options.gauge("in_hw", Choice.flag("in_hw", ""), slot.bits(4)).help("runs in the hardware"),
                options.gauge("not_in_hw", Choice.flag("not_in_hw", ""), slot.bits(8))
                        .help("does not run in the hardware"));
    }

    public boolean skipsSoftware(Values values) {
        return values.get(skipSoftware, false);
    }

    /** Prints the name of each flag that is set, between these two texts. */
    public void print(Values values, String before, String after, Output out) {
        for (Field<Boolean> flag : flags) {
            if (values.get(flag, false)) {
                out.text(before + flag.name() + after);
                out.json(flag.name(), true);
            }
        }
    }
}
