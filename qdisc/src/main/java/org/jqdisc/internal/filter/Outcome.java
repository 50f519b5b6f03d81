package org.jqdisc.internal.filter;

import static java.util.Objects.requireNonNull;
import static org.jqdisc.internal.wire.Block.attribute;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.frame.Declaration;
import org.jqdisc.internal.frame.Values;
import org.jqdisc.internal.measure.Text;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.Block;
import org.jqdisc.internal.wire.Incoming;
import org.jqdisc.internal.wire.Outgoing;
import org.jqdisc.netlink.DeviceNames;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The options that the kinds of filter share: a class, actions, and for some the device of arrival. */
final class Outcome {
    private static final int MAX_ACTIONS = 32;

    private final Block actionList;
    private final Block deviceName;
    private final Option<Handle> classId;
    private final @Nullable Option<String> inputDevice;
    private final Option<List<Action>> actions;

    /** Declares them, each in the attribute of the given type; a kind with no {@code inputType} passes 0. */
    Outcome(Declaration options, int classType, int actionsType, int inputType) {
        this.actionList = attribute(actionsType);
        this.deviceName = attribute(inputType);
        this.classId = options.option(
                        "flowid", ClassIds.CLASS_ID, attribute(classType).u32())
                .spelled("f[lowid]", "c[lassid]")
                .help("the class that matching packets go to; also spelt classid");
        this.inputDevice = inputType == 0
                ? null
                : options.option("indev", Text.WORD).help("match only packets that arrived by this device");
        this.actions = options.option("a[ction]", ActionList.ACTIONS)
                .help("what to do to matching packets; \"jqdisc filter help\" lists the actions");
    }

    Option<Handle> classId() {
        return classId;
    }

    Option<List<Action>> actions() {
        return actions;
    }

    @Nullable
    String inputDevice(Values values) {
        return inputDevice == null ? null : values.get(inputDevice);
    }

    Values withInputDevice(Values values, String name) {
        return values.with(requireNonNull(inputDevice), name);
    }

    /** Actions add up, even with other options between them. */
    @Nullable
    Values parse(Words words, Values values) {
        return words.take("a[ction]") ? append(values, ActionList.ACTIONS.read(words)) : null;
    }

    Values append(Values values, List<Action> more) {
        List<Action> all = new ArrayList<>(values.get(actions, List.of()));
        all.addAll(more);
        if (all.size() > MAX_ACTIONS) {
            throw new IllegalArgumentException(
                    "there are " + all.size() + " actions; a filter runs at most " + MAX_ACTIONS);
        }
        return values.with(actions, List.copyOf(all));
    }

    void encode(Values values, Outgoing out) {
        String device = inputDevice(values);
        if (device != null) {
            out.put(
                    deviceName,
                    out.newWriter().bytes(DeviceNames.bytes(device)).u8(0).toPayload());
        }
        if (values.has(actions)) {
            out.put(actionList, ActionList.encode(values.require(actions), out.newWriter()));
        }
    }

    Values decode(Values values, Incoming in) {
        Payload list = in.get(actionList);
        Payload device = inputDevice == null ? null : in.get(deviceName);
        Values read = list == null ? values : values.with(actions, ActionList.decode(list));
        return device == null ? read : withInputDevice(read, device.deviceName());
    }
}
