package org.jqdisc.internal.filter;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.ActionList;
import org.jqdisc.internal.declare.Codecs;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.valuetype.ClassIds;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The options that the kinds of filter share: a class, actions, and for some the device of arrival. */
public final class CommonFilterOptions {
    private final Field<Long> protocol;
    private final Option<Handle> classId;
    private final @Nullable Option<DeviceName> inputDevice;
    private final Option<List<Action>> actions;

    /** Declares them, each in the given attribute. */
    public CommonFilterOptions(
            Declaration options, AttributePath classId, AttributePath actions, @Nullable AttributePath inputDevice) {
        var list = new ActionList(actions);
        this.protocol = options.context("protocol", NUMBER).help("the Ethernet protocol that the command names");
        this.classId = options.option("flowid", ClassIds.CLASS_ID, classId.u32())
                .spelled("f[lowid]", "c[lassid]")
                .help("the class that matching packets go to; also spelt classid");
        this.inputDevice = inputDevice == null
                ? null
                : options.option("indev", DeviceName.UNIT, Codecs.deviceName(inputDevice))
                        .notShown()
                        .help("match only packets that arrived by this device");
        this.actions = options.option("a[ction]", list, list)
                .notShown()
                .help("what to do to matching packets; \"jqdisc filter help\" lists the actions");
    }

    /** It has a value while a rule is parsed, encoded, printed or put into words. */
    public Field<Long> protocol() {
        return protocol;
    }

    public Option<Handle> classId() {
        return classId;
    }

    public Option<List<Action>> actions() {
        return actions;
    }

    public @Nullable String inputDevice(Values values) {
        DeviceName device = inputDevice == null ? null : values.get(inputDevice);
        return device == null ? null : device.name();
    }
}
