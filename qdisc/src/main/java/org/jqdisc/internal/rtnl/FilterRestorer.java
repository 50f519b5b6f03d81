package org.jqdisc.internal.rtnl;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.TrafficControlException;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.classifier.u32.U32;
import org.jqdisc.internal.classifier.u32.U32Handles;
import org.jqdisc.internal.filter.Rule;
import org.jqdisc.internal.message.DumpedFilter;

/**
 * Works out how each entry of a listing can be added again. u32 makes that hard. The kernel gives each of its
 * priorities a root table with a number of its own choosing, from 800 up. And it lists a table under every heading of
 * the same priority in the whole qdisc, even one of another chain, class or direction.
 */
final class FilterRestorer {
    /** A heading and the entries below it; {@code rootTable} is 0 unless they are u32's. */
    private record Group(int number, List<DumpedFilter> entries, long rootTable) implements Comparable<Group> {
        @Override
        public int compareTo(Group other) {
            return Long.compare(rootTable, other.rootTable);
        }
    }

    private final List<Group> groups = new ArrayList<>();

    /** The group in which each u32 table, by {@link #nameOf}, is to be made. */
    private final Map<String, Integer> owners = new HashMap<>();

    FilterRestorer(Session session, List<DumpedFilter> dumped) throws TrafficControlException {
        List<DumpedFilter> listing = new ArrayList<>(dumped.size());
        for (DumpedFilter entry : dumped) {
            boolean mayNameSets = entry.rule().classifier().hooks().ematches() != null;
            listing.add(mayNameSets ? entry.withDevices(new SetNames(session)) : entry);
        }
        int start = 0;
        for (int end = 1; end <= listing.size(); end++) {
            if (end == listing.size() || listing.get(end).isHeading()) {
                List<DumpedFilter> entries = listing.subList(start, end);
                var group = new Group(groups.size(), entries, rootTableOf(session, entries));
                groups.add(group);
                owners.put(nameOf(entries.get(0), group.rootTable()), group.number());
                start = end;
            }
        }
        for (Group group : groups) {
            for (DumpedFilter entry : group.entries()) {
                if (isTable(entry)) {
                    owners.putIfAbsent(nameOf(entry, tableOf(entry)), group.number());
                }
            }
        }
    }

    List<DumpedFilter> inKernelsOrder() {
        List<DumpedFilter> entries = new ArrayList<>();
        for (Group group : groups) {
            entries.addAll(judge(group));
        }
        return entries;
    }

    /** Tables come before the filters that link to them. Otherwise the oldest is first, to get its number again. */
    List<DumpedFilter> inOrderOfCreation() {
        List<Group> byAge = new ArrayList<>(groups);
        Collections.sort(byAge);
        List<DumpedFilter> tables = new ArrayList<>();
        List<DumpedFilter> filters = new ArrayList<>();
        for (Group group : byAge) {
            int firstTable = tables.size();
            int firstFilter = filters.size();
            for (DumpedFilter entry : judge(group)) {
                if (!entry.isImplicit() && isTable(entry)) {
                    tables.add(firstTable, entry);
                } else if (!entry.isImplicit()) {

                    filters.add(
                            entry.rule().classifier().hooks().listsNewestFirst() ? firstFilter : filters.size(), entry);
                }
            }
        }
        tables.addAll(filters);
        return tables;
    }

    private List<DumpedFilter> judge(Group group) {
        List<DumpedFilter> judged = new ArrayList<>();
        boolean headingAlone = true;
        for (DumpedFilter entry : group.entries()) {
            boolean ofU32 = entry.rule().classifier().equals(U32.KIND) && !entry.isHeading();
            DumpedFilter result = ofU32 ? judgeU32(entry, group) : addedBy(entry, entry.rule());
            headingAlone &= entry.isHeading() || result.isImplicit();
            judged.add(result);
        }
        if (!headingAlone && judged.get(0).isHeading()) {
            judged.set(0, judged.get(0).implicit());
        }
        return judged;
    }

    /** What depends on a number that the kernel chose, other than that of its own root table, cannot be added again. */
    private DumpedFilter judgeU32(DumpedFilter entry, Group group) {
        Rule rule = entry.rule();
        long table = tableOf(entry);
        boolean inRoot = table == group.rootTable();
        if (owners.getOrDefault(nameOf(entry, table), group.number()) != group.number() || (inRoot && isTable(entry))) {
            return entry.implicit();
        }
        long linked = U32Handles.table(rule.values().get(U32.LINK, 0L));
        if (linked >= U32Handles.FIRST_CHOSEN_TABLE || (!inRoot && table >= U32Handles.FIRST_CHOSEN_TABLE)) {
            return entry;
        }
        return addedBy(
                entry,
                inRoot
                        ? rule.handle(U32Handles.order(rule.handle()))
                                .with(rule.values().with(U32.TABLE, null))
                        : rule);
    }

    private static DumpedFilter addedBy(DumpedFilter entry, Rule rule) {
        Action police = rule.police();
        return police != null && (!police.canBeTyped() || rule.hidesEstimator()) ? entry : entry.addedBy(rule.afresh());
    }

    private static long rootTableOf(Session session, List<DumpedFilter> entries) throws TrafficControlException {
        List<Long> candidates = new ArrayList<>();
        for (DumpedFilter entry : entries) {
            if (isTable(entry) && tableOf(entry) >= U32Handles.FIRST_CHOSEN_TABLE) {
                candidates.add(tableOf(entry));
            }
        }
        if (candidates.size() < 2) {
            return candidates.isEmpty() ? 0 : candidates.get(0);
        }
        Rule root = Classifiers.named("u32").rule().handle(U32Handles.of(U32Handles.ROOT_TABLE, 0, 0));
        DumpedFilter table = FilterListings.find(session, entries.get(0).requestFor(root));
        return table == null ? 0 : tableOf(table);
    }

    private static boolean isTable(DumpedFilter entry) {
        return entry.rule().classifier().equals(U32.KIND)
                && entry.rule().values().has(U32.DIVISOR);
    }

    private static long tableOf(DumpedFilter entry) {
        return U32Handles.table(entry.rule().handle());
    }

    /** Tables are numbered within a shared block, or else within a qdisc. */
    private static String nameOf(DumpedFilter entry, long table) {
        return entry.place().block() + " " + entry.parent().major() + " " + table;
    }
}
