package org.jqdisc.lab.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jqdisc.lab.result.Measures;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;
import org.jspecify.annotations.Nullable;

/** The main figures of each qdisc at each combination of values, averaged over the repeats that succeeded. */
record Summary(List<String> variables, List<Column.Heading> ofLink, List<Column.Heading> ofGroup, List<Row> rows) {
    /** A row has no groups if all its runs failed. */
    record Row(Map<String, String> values, String label, List<@Nullable Double> figures, List<GroupRow> groups) {}

    record GroupRow(String name, List<@Nullable Double> figures) {}

    static Summary of(Results results) {
        List<Measures> measured = measuresOf(results.runs());
        List<Column<Measures>> ofLink = withFigures(Column.OF_LINK, measured);
        List<Column<Measures.Group>> ofGroup = withFigures(Column.OF_GROUP, groupsOf(measured));
        List<Row> rows = results.runs().stream()
                .collect(groupingBy(run -> List.of(run.values(), run.label()), LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(repeats -> row(repeats, ofLink, ofGroup))
                .toList();
        return new Summary(
                rows.isEmpty() ? List.of() : List.copyOf(rows.get(0).values().keySet()),
                ofLink.stream().map(Column::heading).toList(),
                ofGroup.stream().map(Column::heading).toList(),
                rows);
    }

    private static Row row(List<Run> repeats, List<Column<Measures>> ofLink, List<Column<Measures.Group>> ofGroup) {
        List<Measures> measured = measuresOf(repeats);
        List<GroupRow> groups = new ArrayList<>();
        groupsOf(measured).stream()
                .collect(groupingBy(Measures.Group::name, LinkedHashMap::new, toList()))
                .forEach((name, group) -> groups.add(new GroupRow(name, means(ofGroup, group))));
        return new Row(repeats.get(0).values(), repeats.get(0).label(), means(ofLink, measured), groups);
    }

    private static <T> List<@Nullable Double> means(List<Column<T>> columns, List<T> repeats) {
        List<@Nullable Double> means = new ArrayList<>();
        columns.forEach(column -> means.add(column.meanOf(repeats)));
        return means;
    }

    private static <T> List<Column<T>> withFigures(List<Column<T>> columns, List<T> all) {
        return columns.stream().filter(column -> column.meanOf(all) != null).toList();
    }

    private static List<Measures> measuresOf(List<Run> runs) {
        return runs.stream().map(Run::measures).filter(Objects::nonNull).toList();
    }

    private static List<Measures.Group> groupsOf(List<Measures> runs) {
        return runs.stream().flatMap(run -> run.groups().stream()).toList();
    }
}
