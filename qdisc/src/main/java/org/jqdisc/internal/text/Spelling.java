package org.jqdisc.internal.text;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Keywords, their abbreviations and their misspellings. In {@code del[ay]} the part in brackets may
 * be cut short. Each keyword states its own shortest form, so a new one never captures an old one's.
 */
public final class Spelling {
    private static final int MAX_EDITS = 3;

    private Spelling() {}

    public static boolean matches(String keyword, String word) {
        int at = 0;
        for (int i = 0; i < word.length(); i++) {
            at += keyword.startsWith("[", at) ? 1 : 0;
            if (at == keyword.length() || keyword.charAt(at) == ']' || keyword.charAt(at++) != word.charAt(i)) {
                return false;
            }
        }
        int optional = keyword.indexOf('[');
        return word.length() >= (optional < 0 ? keyword.length() : optional);
    }

    public static String inFull(String keyword) {
        return keyword.replace("[", "").replace("]", "");
    }

    /** Names the keyword that {@code word} is nearest to, or gives the other remedy if none is near. */
    public static String suggest(String word, Collection<String> keywords, String otherwise) {
        String nearest = nearest(word, keywords);
        return nearest == null ? otherwise : "did you mean " + Printable.quote(nearest) + "?";
    }

    private static @Nullable String nearest(String word, Collection<String> keywords) {
        String typed = word.toLowerCase(Locale.ROOT);
        String nearest = null;
        int fewestEdits = Math.min(MAX_EDITS, (typed.length() + 1) / 2) + 1;
        for (String keyword : keywords) {
            String full = inFull(keyword);
            boolean cutShort = typed.length() > 2 && full.startsWith(typed);
            if (cutShort || Math.abs(full.length() - typed.length()) <= MAX_EDITS) {
                int edits = cutShort ? 1 : edits(typed, full.toLowerCase(Locale.ROOT));
                if (edits < fewestEdits) {
                    fewestEdits = edits;
                    nearest = full;
                }
            }
        }
        return nearest;
    }

    /** Insertions, deletions, substitutions and swaps of neighbours needed to turn one into the other. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitution = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitution, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
