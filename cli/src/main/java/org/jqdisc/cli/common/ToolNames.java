package org.jqdisc.cli.common;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code Tools}, known without loading it. */
public final class ToolNames {
    public static final List<String> ALL =
            List.of("kmod", "vm", "lab", "watch", "export", "save", "plan", "apply", "doctor", "completion");

    private ToolNames() {}

    /** The words for {@code Tools}, or null if they name no tool. tc's {@code -n NAME} may come before its name. */
    public static @Nullable List<String> toolCommand(List<String> words) {
        if (words.size() > 2 && Spelling.matches("-n[etns]", words.get(0)) && ALL.contains(words.get(2))) {
            List<String> moved = new ArrayList<>(words.subList(2, words.size()));
            moved.add(1, "--netns=" + words.get(1));
            return moved;
        }
        return !words.isEmpty() && ALL.contains(words.get(0)) ? words : null;
    }
}
