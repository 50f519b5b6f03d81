package org.jqdisc.internal.listing;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import org.jqdisc.Chain;
import org.jqdisc.Filter;
import org.jqdisc.Statistics;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.action.ActionList;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedChain;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.EtherTypes;
import org.jqdisc.internal.valuetype.Style;
import org.jspecify.annotations.Nullable;

/** One entry of {@code filter show}, in text or JSON. */
public final class FilterPrinter {
    private FilterPrinter() {}

    /** As in tc, what the command named is left out; {@code asked} is null where there was no command. */
    public static void print(Filter entry, @Nullable RuleRequest asked, Output out) {
        var filter = (DumpedFilter) entry;
        out.text("filter ");
        printPlace(filter.place(), asked == null ? null : asked.place(), out);
        if (filter.protocol() != 0 && (asked == null || asked.protocol() != filter.protocol())) {
            out.word("protocol", "protocol {} ", EtherTypes.text(filter.protocol()));
        }
        if (filter.priority() != 0 && (asked == null || asked.priority() != filter.priority())) {
            out.value("pref", "pref {} ", NUMBER, (long) filter.priority());
        }
        Rule rule = filter.rule();
        out.word("kind", "{} ", rule.kind());
        if (asked == null || asked.chain() == null) {
            out.value("chain", "chain {} ", NUMBER, filter.chain());
        }
        if (!filter.isHeading()) {
            out.openObject("options");
            printOptions(filter, out);
            out.closeObject();
            printOldCounters(rule.police(), out);
        }
    }

    /** One entry of {@code chain show}. */
    public static void print(Chain listed, @Nullable RuleRequest asked, Output out) {
        DumpedFilter chain = ((DumpedChain) listed).entry();
        out.text("chain ");
        printPlace(chain.place(), asked == null ? null : asked.place(), out);
        if (chain.hasOptions()) {
            out.word("kind", "{} ", chain.rule().kind());
        }
        if (asked == null || asked.chain() == null) {
            out.value("chain", "chain {} ", NUMBER, chain.chain());
        }
        if (chain.hasOptions()) {
            out.openObject("options");
            Rule template = chain.rule();
            template.classifier().hooks().print(template.values(), out);
            printUnknown(chain, out);
            out.closeObject();
        }
    }

    private static void printOptions(DumpedFilter filter, Output out) {
        Rule rule = filter.rule();
        if (out.style().has(Style.Flag.BRIEF)) {
            rule.classifier().rule().handle(rule.handle()).print(filter.protocol(), out);
            return;
        }
        rule.print(filter.protocol(), out);
        printUnknown(filter, out);
        ActionList.print(rule.actionList(), out);
    }

    private static void printOldCounters(@Nullable Action police, Output out) {
        if (police != null && police.statistics().isPresent() && out.style().has(Style.Flag.STATISTICS)) {
            Statistics counters = police.statistics().get();
            out.value("bytes", "\n Sent {} bytes", NUMBER, counters.bytes());
            out.value("packets", " {} pkts", NUMBER, counters.packets());
            out.value("dropped", " (dropped {},", NUMBER, counters.drops());
            out.value("overlimits", " overlimits {}) ", NUMBER, counters.overlimits());
        }
    }

    private static void printUnknown(DumpedFilter filter, Output out) {
        if (!filter.unknown().isEmpty()) {
            out.text("\n  [options that jqdisc cannot show, in the attributes " + filter.unknown() + "; see tc]");
            out.json("unknown_attributes", filter.unknown());
        }
    }

    private static void printPlace(Attachment place, @Nullable Attachment asked, Output out) {
        if (place.device() == null) {
            if (asked == null || asked.block() != place.block()) {
                out.value("block", "block {} ", NUMBER, place.block());
            }
            return;
        }
        if (asked == null) {
            NodePrinter.printDevice(place.device(), out);
        }
        String direction = place.direction();
        if (asked != null && asked.parent().equals(place.parent())) {
            return;
        }
        if (direction != null) {
            NodePrinter.printFlag(direction, out);
        } else {
            out.word("parent", "parent {} ", out.style().classId(place.parent()));
        }
    }
}
