package org.jqdisc.internal.host;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jspecify.annotations.Nullable;

/** What one of our modules understands. Attributes and statistics are only ever added, so their amounts say it all. */
public record ModuleVersion(int options, int statisticsBytes) {
    private static final Pattern TEXT = Pattern.compile("jqdisc-(\\d{1,9})\\.(\\d{1,9})");

    /** That of a module generated from this declaration. */
    public static ModuleVersion of(KindSpec kind) {
        int options = 0;
        for (DeclaredField<?> field : kind.qdiscSchema().fields()) {
            options += field.constraints().slot() == null ? 0 : 1;
        }
        return new ModuleVersion(options, kind.statisticsSchema().layout().headerSize());
    }

    /** Null for the version of a module that is not ours. */
    public static @Nullable ModuleVersion parse(String text) {
        Matcher parts = TEXT.matcher(text);
        return parts.matches()
                ? new ModuleVersion(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : null;
    }

    boolean isOlderThan(ModuleVersion other) {
        return options < other.options || statisticsBytes < other.statisticsBytes;
    }

    @Override
    public String toString() {
        return "jqdisc-" + options + "." + statisticsBytes;
    }
}
