package org.jqdisc.internal.declare;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.declare.DeclaredField.Role;
import org.jqdisc.internal.declare.FieldConstraints.Need;
import org.jqdisc.internal.text.Spelling;

/** The text of {@code KIND help}. */
public final class Usage {
    private static final int HELP_COLUMN = 32;

    /** An action's usage has it already, and it has no keyword. */
    private static final String VERDICT = "verdict";

    private Usage() {}

    public static String of(KindSpec kind) {
        StringBuilder text = new StringBuilder(kind.name() + ": " + kind.summary() + "\n");
        section(text, "Usage: jqdisc qdisc add dev DEVICE ... " + kind.name(), kind.qdiscSchema(), true);
        Schema classes = kind.classSchema();
        if (classes != null && !OptionWords.keywords(classes).isEmpty()) {
            section(text, "Usage: jqdisc class add dev DEVICE ... " + kind.name(), classes, true);
        }
        if (!kind.statisticsSchema().fields().isEmpty()) {
            section(text, "Statistics:", kind.statisticsSchema(), false);
        }
        if (!kind.classStatisticsSchema().fields().isEmpty()) {
            section(text, "Statistics of a class:", kind.classStatisticsSchema(), false);
        }
        return text.toString();
    }

    /** The options that have a keyword, for what is declared like a kind but is none. */
    public static String ofKeywords(String heading, Schema schema) {
        StringBuilder text = new StringBuilder(heading + " [OPTION...]\n");
        for (DeclaredField<?> field : schema.fields()) {
            if (!field.syntax().keywords().isEmpty()) {
                text.append(line(field));
            }
        }
        return text.toString();
    }

    /** {@code forms} has a line for each way in which the action is typed. */
    public static String ofAction(String forms, Schema schema) {
        StringBuilder text = new StringBuilder("Usage, after \"action\":\n" + forms.indent(2) + "\nOptions:\n");
        for (DeclaredField<?> field : schema.fields()) {
            if (field.isSettable() && !field.name().equals(VERDICT)) {
                text.append(line(field));
            }
        }
        return text.toString();
    }

    /** How a field is typed, such as {@code limit BYTES}; for a statistic, its name. */
    public static String synopsis(DeclaredField<?> field) {
        if (field.role() == Role.KEYWORDS) {
            return field.unit().placeholder();
        }
        if (!field.isSettable()) {
            return field.name();
        }
        if (field.syntax().leader() != null) {
            return "  [" + field.syntax().separator() + field.unit().placeholder() + "]";
        }
        List<String> keywords = field.syntax().keywords();
        String keyword = keywords.isEmpty() ? field.name() : Spelling.inFull(keywords.get(0));
        return keyword + " " + field.unit().placeholder();
    }

    /** A field's help, with its default and range. */
    public static String description(DeclaredField<?> field) {
        FieldConstraints rules = field.constraints();
        List<String> notes = new ArrayList<>();
        if (rules.need() == Need.ALWAYS || rules.need() == Need.TO_CREATE) {
            notes.add("required");
        }
        if (rules.defaultWords() != null) {
            notes.add("default " + rules.defaultWords());
        }
        if (rules.greatest() != null) {
            notes.add(field.range());
        } else if (rules.least() != null) {
            notes.add("at least " + rules.least());
        }
        return field.help() + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")");
    }

    private static void section(StringBuilder text, String heading, Schema schema, boolean options) {
        StringBuilder lines = new StringBuilder();
        for (DeclaredField<?> field : schema.fields()) {
            if (field.isSettable() == options && !isElement(field)) {
                lines.append(line(field));
            }
        }
        text.append('\n').append(heading).append(options && !lines.isEmpty() ? " [OPTION...]\n" : "\n");
        text.append(lines);
    }

    /** One number of an array, which the kind shows only as a whole. */
    public static boolean isElement(DeclaredField<?> field) {
        return field.display().template() == null
                && field.display().jsonKey() == null
                && Character.isDigit(field.name().charAt(field.name().length() - 1));
    }

    private static String line(DeclaredField<?> field) {
        String left = "  " + synopsis(field);
        String gap = left.length() < HELP_COLUMN - 1
                ? " ".repeat(HELP_COLUMN - left.length())
                : "\n" + " ".repeat(HELP_COLUMN);
        return left + gap + description(field) + "\n";
    }
}
