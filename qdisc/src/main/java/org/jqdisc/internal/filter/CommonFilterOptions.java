package org.jqdisc.internal.filter;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.valuetype.Count.NUMBER;

import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.Option;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.ActionList;
import org.jqdisc.internal.declare.Codecs;
import org.jqdisc.internal.declare.Declaration;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.output.Output;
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
    private final @Nullable Option<Action> police;
    private final Option<List<Action>> actions;

    /** Declares them for a kind that does not have the old clause {@code police}. */
    public CommonFilterOptions(
            Declaration options, AttributePath classId, AttributePath actions, @Nullable AttributePath inputDevice) {
        this(options, classId, actions, inputDevice, null);
    }

    /** Declares them, each in the given attribute. A kind without one for the class computes that by itself. */
    public CommonFilterOptions(
            Declaration options,
            @Nullable AttributePath classId,
            AttributePath actions,
            @Nullable AttributePath inputDevice,
            @Nullable AttributePath police) {
        var list = new ActionList(actions);
        this.protocol = options.context("protocol", NUMBER).help("the Ethernet protocol that the command names");
        this.classId = classId == null
                ? options.context("flowid", ClassIds.CLASS_ID).help("never has a value")
                : options.option("flowid", ClassIds.CLASS_ID, classId.u32())
                        .spelled("f[lowid]", "c[lassid]")
                        .help("the class that matching packets go to; also spelt classid");
        this.inputDevice = inputDevice == null
                ? null
                : options.option("indev", DeviceName.UNIT, Codecs.deviceName(inputDevice))
                        .notShown()
                        .help("match only packets that arrived by this device");
        this.police = police == null
                ? null
                : options.option("p[olice]", new OldPolice(police), new OldPolice(police))
                        .notShown()
                        .help("the old form of \"action police\", beside which the kernel ignores any action");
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

    /** The old clause, which is not among the {@link #actions}. */
    public @Nullable Action police(Values values) {
        return police == null ? null : values.get(police);
    }

    public Values withPolice(Values values, Action chosen) {
        return values.with(requireNonNull(police), chosen);
    }

    /** Prints the old clause after this text, if there is one, and then ends the line. */
    public void printPolice(Values values, String before, Output out) {
        Action action = police(values);
        if (action != null) {
            out.text(before);
            action.printBare(out);
        }
    }

    public @Nullable String inputDevice(Values values) {
        DeviceName device = inputDevice == null ? null : values.get(inputDevice);
        return device == null ? null : device.name();
    }
}
