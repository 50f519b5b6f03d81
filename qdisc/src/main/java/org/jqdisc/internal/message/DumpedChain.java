package org.jqdisc.internal.message;

import java.util.Optional;
import org.jqdisc.Chain;
import org.jqdisc.FilterRequest;
import org.jqdisc.FilterRule;
import org.jqdisc.internal.filter.Rule;

/**
 * The payload of an {@code RTM_NEWCHAIN} or {@code RTM_DELCHAIN} message, which is laid out as a filter's is.
 *
 * @param place the one that was asked about, since the kernel names only the qdisc, not its direction or class
 */
public record DumpedChain(DumpedFilter entry, Attachment place) implements Chain {
    @Override
    public long index() {
        return entry.chain();
    }

    @Override
    public Optional<FilterRule> template() {
        return entry.hasOptions() ? Optional.of(entry.rule()) : Optional.empty();
    }

    @Override
    public Optional<FilterRequest> request() {
        RuleRequest bare = RuleRequest.at(place).chain(index());
        if (!entry.hasOptions()) {
            return Optional.of(bare);
        }
        Rule rule = entry.rule();
        RuleRequest inProtocol = protocol() == 0 ? bare : bare.protocol(protocol());
        return entry.unknown().isEmpty() && rule.isUnderstood(protocol())
                ? Optional.of(inProtocol.rule(rule))
                : Optional.empty();
    }

    /** The template as a filter of priority 0, which no real one has. */
    public DumpedFilter asFilter() {
        Rule rule = entry.rule();
        return new DumpedFilter(
                place,
                protocol(),
                0,
                index(),
                rule,
                true,
                entry.unknown(),
                false,
                request().isPresent() ? rule : null);
    }

    private int protocol() {
        return entry.rule().classifier().hooks().protocolOfTemplate(entry.rule().values());
    }
}
