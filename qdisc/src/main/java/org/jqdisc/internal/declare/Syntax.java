package org.jqdisc.internal.declare;

import java.util.List;
import org.jqdisc.Option;
import org.jqdisc.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * How a field is typed.
 *
 * @param keywords written as in {@link Spelling}
 * @param leader the option whose value this one's follows, in place of a keyword
 * @param separator what joins the two values into one word, or empty if they are two words
 */
public record Syntax(List<String> keywords, @Nullable Option<?> leader, String separator) {
    boolean matches(String word) {
        for (String keyword : keywords) {
            if (Spelling.matches(keyword, word)) {
                return true;
            }
        }
        return false;
    }
}
