package org.jqdisc.tree;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.classifier.u32.U32Handles;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.Attachment;
import org.jqdisc.internal.message.RuleRequest;
import org.jqdisc.tree.TreeFilter.Rank;

/** Works out where the kernel puts u32's filters: in which table and bucket, and in what order there. */
final class U32Tables {
    /** The kernel numbers the filters of a bucket that have no handle from here up, and then from 1. */
    private static final long FIRST_CHOSEN_ORDER = 0x800;

    /** For each qdisc and block, who has the tables that the kernel numbers itself: a priority, or nobody for a table made without a handle. */
    private final Map<Attachment, List<Optional<TreeFilter>>> numbered = new HashMap<>();

    private final Set<Rank> ranks = new HashSet<>();

    /** Whether the filter makes, fills or links to a table, which all priorities of a qdisc or block share. */
    static boolean areUsedBy(TreeFilter filter) {
        Values values = filter.rule().values();
        return filter.isU32() && (values.has(U32.DIVISOR) || values.has(U32.TABLE) || values.has(U32.LINK));
    }

    /** Each table, and the filters of each bucket in the order in which they are tried. Only its order is left of a filter's handle. */
    static Map<String, List<TreeFilter>> layout(List<TreeFilter> filters) {
        Map<String, List<TreeFilter>> lists = new HashMap<>();
        Map<String, Bucket> buckets = new HashMap<>();
        for (TreeFilter filter : filters) {
            Rule rule = filter.rule();
            if (rule.values().has(U32.DIVISOR)) {
                lists.computeIfAbsent("table " + rule.handle(), unused -> new ArrayList<>())
                        .add(filter);
            } else if (!rule.values().present().isEmpty()) {
                Long table = rule.values().get(U32.TABLE);
                buckets.computeIfAbsent(
                                table == null ? "root " + filter.rank() : "bucket " + table, unused -> new Bucket())
                        .add(filter.with(rule.handle(U32Handles.order(rule.handle()))));
            }
        }
        buckets.forEach((name, bucket) -> lists.put(name, bucket.inOrder()));
        return lists;
    }

    /**
     * The next filter of a file, in words that do not depend on the numbers of the priorities' own tables. A file knows these
     * as 800, 801 and so on, but they are so only while all are made in one go.
     */
    List<TreeFilter> withoutChosenNumbers(TreeFilter filter) {
        Rule rule = filter.rule();
        List<Optional<TreeFilter>> tables =
                numbered.computeIfAbsent(filter.rank().scope(), unused -> new ArrayList<>());
        boolean opensRank = ranks.add(filter.rank());
        if (opensRank) {
            tables.add(Optional.of(filter));
        }
        if (rule.values().has(U32.DIVISOR)) {
            if (rule.handle() == 0) {
                tables.add(Optional.empty());
            }
            return List.of(filter);
        }
        long place = rule.values().get(U32.TABLE, 0L);
        long table = U32Handles.table(place != 0 ? place : rule.handle());
        long at = table - U32Handles.FIRST_CHOSEN_TABLE;
        Optional<TreeFilter> owner = table == U32Handles.ROOT_TABLE
                ? Optional.of(filter)
                : at >= 0 && at < tables.size() ? tables.get((int) at) : Optional.empty();
        if (owner.isEmpty() || U32Handles.bucket(place) != 0) {
            return List.of(filter);
        }
        Rule plain =
                rule.handle(U32Handles.order(rule.handle())).with(rule.values().with(U32.TABLE, null));
        if (owner.get().rank().equals(filter.rank())) {
            return List.of(filter.with(plain));
        }
        RuleRequest home = owner.get().request();
        var moved = TreeFilter.written(
                owner.get().rank(),
                new RuleRequest(
                        home.place(),
                        home.protocol(),
                        home.priority(),
                        home.chain(),
                        filter.request().estimator(),
                        plain),
                filter.origin());
        return place == 0 ? List.of(filter) : opensRank ? List.of(filter.with(U32.KIND.rule()), moved) : List.of(moved);
    }

    private static final class Bucket {
        private final BitSet taken = new BitSet();
        private final Map<Long, List<TreeFilter>> byOrder = new TreeMap<>();

        void add(TreeFilter filter) {
            long order = filter.rule().handle();
            if (order == 0) {
                order = taken.nextClearBit((int) FIRST_CHOSEN_ORDER);
                order = order > U32Handles.MAX_ORDER ? taken.nextClearBit(1) : order;
            }
            taken.set((int) order);
            byOrder.computeIfAbsent(order, unused -> new ArrayList<>()).add(filter);
        }

        List<TreeFilter> inOrder() {
            return byOrder.values().stream().flatMap(List::stream).toList();
        }
    }
}
