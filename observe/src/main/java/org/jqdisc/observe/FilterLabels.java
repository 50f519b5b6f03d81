package org.jqdisc.observe;

import io.prometheus.metrics.model.snapshots.Labels;
import org.jqdisc.FilterAction;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.DumpedFilter;
import org.jqdisc.internal.text.Printable;

/** What tells the metrics of one filter, and of one of its actions, from those of all others. */
final class FilterLabels {
    private FilterLabels() {}

    static Labels of(DumpedFilter filter) {
        Attachment place = filter.place();
        Rule rule = filter.rule();
        String direction = place.direction();
        return Labels.of(
                "device", place.device() == null ? "" : Printable.text(place.device()),
                "block", place.device() == null ? Long.toString(place.block()) : "",
                "parent",
                        place.device() == null
                                ? ""
                                : direction == null ? place.parent().toString() : direction,
                "chain", Long.toString(filter.chain()),
                "pref", Integer.toString(filter.priority()),
                "kind", Printable.text(rule.kind()),
                "handle", rule.classifier().hooks().handleWord(rule));
    }

    /** {@code order} counts from 1, as in a listing. */
    static Labels of(Labels filter, int order, FilterAction action) {
        return filter.add("order", Integer.toString(order))
                .add("action", Printable.text(action.kind()))
                .add("action_index", Long.toString(action.index()));
    }
}
