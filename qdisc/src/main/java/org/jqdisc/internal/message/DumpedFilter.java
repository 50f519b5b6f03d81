package org.jqdisc.internal.message;

import static org.jqdisc.internal.wire.AttributePath.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jqdisc.Filter;
import org.jqdisc.FilterRequest;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.valuetype.DeviceName;
import org.jqdisc.internal.valuetype.Numbers;
import org.jqdisc.internal.wire.Layout;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.Rtnl;
import org.jqdisc.internal.wire.UnknownAttribute;
import org.jqdisc.netlink.Payload;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The payload of an {@code RTM_NEWTFILTER} or {@code RTM_DELTFILTER} message.
 *
 * @param unknown the types of the options that nothing has read
 * @param addable the rule that adds it again, which only its neighbours in a listing can tell
 */
public record DumpedFilter(
        Attachment place,
        int protocol,
        int priority,
        long chain,
        Rule rule,
        boolean hasOptions,
        List<Integer> unknown,
        boolean isImplicit,
        @Nullable Rule addable)
        implements Filter {
    /** The message must be at least {@link Rtnl#HEADER_SIZE} long. */
    public static DumpedFilter decode(String device, Payload message) {
        var attributes = new OptionReader(Layout.structThenAttributes(Rtnl.HEADER_SIZE), message);
        Payload kind = attributes.get(attribute(Rtnl.TCA_KIND));
        Payload options = attributes.get(attribute(Rtnl.TCA_OPTIONS));
        Long chain = attributes.get(attribute(Rtnl.TCA_CHAIN).u32());
        Rule rule = Classifiers.named(kind == null ? "unknown" : kind.string())
                .rule()
                .handle(message.u32(Rtnl.HANDLE_OFFSET));
        List<Integer> unknown = new ArrayList<>();
        if (options != null) {
            Schema schema = rule.classifier().schema();
            var in = new OptionReader(schema.layout(), options);
            rule = rule.with(schema.decode(in));
            OptionReader read =
                    Classifiers.find(rule.kind()) == null ? new OptionReader(Layout.attributes(), options) : in;
            for (UnknownAttribute unread : read.unknown()) {
                if (!unread.path().isEmpty() && !unknown.contains(unread.path().get(0))) {
                    unknown.add(unread.path().get(0));
                }
            }
        }
        Action police = rule.police();
        Payload counters = police == null ? null : attributes.get(attribute(Rtnl.TCA_STATS));
        if (police != null && counters != null) {
            rule = rule.with(rule.classifier().common().withPolice(rule.values(), police.withOldCounters(counters)));
        }
        Attachment place = message.s32(Rtnl.DEVICE_OFFSET) == Attachment.BLOCK_DEVICE
                ? new Attachment(null, Handle.NONE, message.u32(Rtnl.PARENT_OFFSET))
                : new Attachment(device, Handle.ofBits(message.s32(Rtnl.PARENT_OFFSET)), 0);
        int info = message.s32(Rtnl.INFO_OFFSET);
        return new DumpedFilter(
                place,
                Numbers.network16(info & 0xFFFF, message.order()),
                info >>> Short.SIZE,
                chain == null ? 0 : chain,
                rule,
                options != null,
                List.copyOf(unknown),
                false,
                null);
    }

    /** A copy that knows the names of the devices that it sends to. */
    public <E extends Exception> DumpedFilter withDevices(DeviceName.Lookup<E> names) throws E {
        Rule named = rule.with(rule.values().withDevices(names));
        return new DumpedFilter(place, protocol, priority, chain, named, hasOptions, unknown, isImplicit, addable);
    }

    @Override
    public Optional<String> device() {
        return Optional.ofNullable(place.device());
    }

    @Override
    public OptionalLong block() {
        return place.device() == null ? OptionalLong.of(place.block()) : OptionalLong.empty();
    }

    @Override
    public Handle parent() {
        return place.parent();
    }

    @Override
    public Optional<FilterRequest> request() {
        return addable == null ? Optional.empty() : Optional.of(requestFor(addable));
    }

    @Override
    public String toString() {
        return requestFor(rule).toString();
    }

    public RuleRequest requestFor(Rule chosen) {
        return new RuleRequest(place, protocol, priority, chain == 0 ? null : chain, null, chosen);
    }

    /** The kernel opens the entries of each priority with one that has no handle. */
    public boolean isHeading() {
        return rule.handle() == 0;
    }

    public DumpedFilter implicit() {
        return new DumpedFilter(place, protocol, priority, chain, rule, hasOptions, unknown, true, null);
    }

    /** A copy that this rule adds again, unless the filter has more to it than we can say. */
    public DumpedFilter addedBy(Rule chosen) {
        boolean whole = unknown.isEmpty() && (hasOptions || isHeading()) && rule.isUnderstood(protocol);
        List<Action> actions = new ArrayList<>();
        for (Action action : chosen.actionList()) {
            whole &= action.canBeTyped();
            actions.add(action.afresh());
        }
        return new DumpedFilter(
                place,
                protocol,
                priority,
                chain,
                rule,
                hasOptions,
                unknown,
                false,
                whole ? chosen.withActions(actions) : null);
    }

    /** Whether it sends packets to a device that has gone, and could otherwise be added again. */
    public boolean isOrphaned() {
        return unknown.isEmpty()
                && rule.isUnderstood(protocol)
                && rule.actionList().stream().allMatch(Action::canBeTypedBarDevices)
                && !rule.actionList().stream().allMatch(Action::canBeTyped);
    }
}
