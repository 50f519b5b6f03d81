package org.jqdisc.cli.manual;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page in the man macros of roff. Whatever text it is given stays text. */
final class Roff {
    /** A help text's indented term, and after the last wide gap its meaning. */
    private static final Pattern ROW = Pattern.compile(" +(.*\\S) {2,}(\\S.*)");

    /** A line that starts this far in goes on from the line above. */
    private static final String CONTINUATION = " ".repeat(7);

    private final StringBuilder page = new StringBuilder();

    Roff(String name, int section, String date, String version) {
        page.append(".TH \"%s\" %d \"%s\" \"%s\"\n.nh\n.ad l\n".formatted(escape(name), section, date, version));
    }

    Roff section(String title) {
        return macro(".SH").line(title);
    }

    Roff subsection(String title) {
        return macro(".SS").line(title);
    }

    Roff paragraph(String text) {
        return macro(".PP").line(text);
    }

    Roff item(String term, String meaning) {
        macro(".TP").macro("\\fB" + escape(term) + "\\fR");
        return meaning.isEmpty() ? this : line(meaning);
    }

    /** Lines whose breaks and indentation matter. */
    Roff verbatim(List<String> lines) {
        macro(".PP").macro(".nf");
        lines.forEach(this::line);
        return macro(".fi");
    }

    /** A help text, whose blocks are set apart by empty lines. */
    Roff help(String text) {
        for (String block : text.strip().split("\n\n", -1)) {
            macro(".PP");
            block.lines().forEach(this::helpLine);
        }
        return this;
    }

    private void helpLine(String line) {
        Matcher row = ROW.matcher(line);
        if (line.matches("(Usage|[A-Z]{2,}): .*| {7}jqdisc .*")) {
            macro(".br").line(line.strip());
        } else if (line.startsWith(CONTINUATION) || !line.startsWith(" ")) {
            line(line.strip());
        } else if (row.matches()) {
            item(row.group(1), row.group(2));
        } else {
            item(line.strip(), "");
        }
    }

    private Roff line(String text) {
        return macro((text.startsWith(".") ? "\\&" : "") + escape(text));
    }

    private Roff macro(String line) {
        page.append(line).append('\n');
        return this;
    }

    /** roff would set the last four as typographic marks, which a shell does not take. */
    private static String escape(String text) {
        return text.replace("\\", "\\e")
                .replace("-", "\\-")
                .replace("'", "\\(aq")
                .replace("^", "\\(ha")
                .replace("~", "\\(ti");
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
