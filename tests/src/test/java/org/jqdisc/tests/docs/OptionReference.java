package org.jqdisc.tests.docs;

import java.util.List;
import java.util.stream.Collectors;
import org.jqdisc.internal.action.ActionSettings;
import org.jqdisc.internal.action.Actions;
import org.jqdisc.internal.catalog.Kinds;
import org.jqdisc.internal.classifier.Classifiers;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.declare.KindSpec.Origin;
import org.jqdisc.internal.declare.Schema;
import org.jqdisc.internal.declare.Usage;
import org.jqdisc.internal.filter.ClassifierSpec;

/** Prints docs/options.md. {@code make reference} runs this file by itself, so it uses no other test class. */
final class OptionReference {
    private static final String INTRODUCTION = """
            # Options and statistics of each kind

            `make reference` writes this page from the kinds' declarations, and `jqdisc KIND help` prints the same for one kind.
            A row that starts with `...` continues the option above it. [tc.md](tc.md) has the commands, and `jqdisc qdisc help` the units.
            """;

    private OptionReference() {}

    public static void main(String[] arguments) {
        System.out.print(page());
    }

    static String page() {
        return INTRODUCTION
                + "\n| From | Kinds |\n| --- | --- |\n"
                + index("jqdisc", Origin.JQDISC)
                + index("Linux", Origin.KERNEL)
                + "\n[Filters](#filters) and [actions](#actions) follow the qdiscs.\n"
                + Kinds.all().stream().map(OptionReference::section).collect(Collectors.joining())
                + "\n## Filters\n\n`jqdisc filter KIND help` prints the options of one, and [Filters](filters.md) explains their use.\n"
                + Classifiers.names().stream().map(OptionReference::filter).collect(Collectors.joining())
                + "\n## Actions\n\n`jqdisc action KIND help` prints the options of one. Any action may end with these:\n"
                + table("Option", ActionSettings.SCHEMA, true)
                + Actions.declaredNames().stream().map(OptionReference::action).collect(Collectors.joining());
    }

    private static String filter(String name) {
        ClassifierSpec kind = Classifiers.named(name);
        return "\n### The filter %1$s\n\n`%1$s` %2$s.\n".formatted(name, text(kind.summary()))
                + table("Option", kind.schema(), true);
    }

    private static String action(String name) {
        return "\n### The action " + name + "\n\n" + Actions.usageOf(name).indent(4)
                + table("Option", Actions.schemaOf(name), true);
    }

    /** Help text as Markdown that shows it unchanged. */
    private static String text(String help) {
        return help.replaceAll("[\\\\|*<\\[`~$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
    }

    private static String index(String name, Origin origin) {
        return Kinds.all().stream()
                .filter(kind -> kind.origin() == origin)
                .map(kind -> "[%1$s](#%1$s)".formatted(kind.name()))
                .collect(Collectors.joining(", ", "| " + name + " | ", " |\n"));
    }

    private static String section(KindSpec kind) {
        Schema classes = kind.classSchema();
        return "\n## %1$s\n\n`%1$s`: %2$s.\n".formatted(kind.name(), text(kind.summary()))
                + table("Option", kind.qdiscSchema(), true)
                + (classes == null ? "" : table("Option of a class", classes, true))
                + table("Statistic", kind.statisticsSchema(), false)
                + table("Statistic of a class", kind.classStatisticsSchema(), false);
    }

    private static String table(String heading, Schema schema, boolean options) {
        List<String> rows = schema.fields().stream()
                .filter(field -> field.isSettable() == options
                        && !Usage.isElement(field)
                        && !field.name().equals("verdict"))
                .map(OptionReference::row)
                .toList();
        return rows.isEmpty() ? "" : "\n| " + heading + " | Meaning |\n| --- | --- |\n" + String.join("", rows);
    }

    private static String row(DeclaredField<?> field) {
        return "| `%s%s` | %s |\n"
                .formatted(
                        field.syntax().leader() == null ? "" : "... ",
                        Usage.synopsis(field).strip().replace("|", "\\|"),
                        text(Usage.description(field)));
    }
}
