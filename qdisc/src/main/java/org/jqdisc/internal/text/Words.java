package org.jqdisc.internal.text;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over the words of one command. */
public final class Words {

    private final List<String> words;
    private int position;
    private boolean lookedAhead;
    private @Nullable Collection<String> warnings;
    private @Nullable LinkSpeed linkSpeed;

    public Words(List<String> words) {
        this.words = words;
    }

    public boolean hasNext() {
        lookedAhead = true;
        return position < words.size();
    }

    /** The next word without taking it, or the empty string at the end. */
    public String peek() {
        return hasNext() ? words.get(position) : "";
    }

    public String next() {
        lookedAhead = false;
        return words.get(position++);
    }

    /** Takes the word that the one before it calls for; {@code placeholder} says what that is. */
    public String argument(String placeholder) {
        if (!hasNext()) {
            String after = position == 0 ? "" : " after " + Printable.quote(words.get(position - 1));
            throw new UnreadableCommand("the command ends too soon; add " + placeholder + after, null);
        }
        return next();
    }

    /** Takes the next word if it is {@code keyword}, which is written as in {@link Spelling}. */
    public boolean take(String keyword) {
        boolean matches = hasNext() && Spelling.matches(keyword, peek());
        if (matches) {
            next();
        }
        return matches;
    }

    public boolean nextIsNumber() {
        String word = peek();
        int start = word.startsWith("-") || word.startsWith(".") ? 1 : 0;
        return start < word.length() && word.charAt(start) >= '0' && word.charAt(start) <= '9';
    }

    /** Says what a rate in percent is a share of, once the command has named its device. */
    public void setLinkSpeed(LinkSpeed speed) {
        linkSpeed = speed;
    }

    public @Nullable LinkSpeed linkSpeed() {
        return linkSpeed;
    }

    /** From now on, what is ambiguous is read as tc reads it, and a warning about it is added to these. */
    public void tolerate(Collection<String> collected) {
        warnings = collected;
    }

    /** Whether the caller may read something ambiguous as tc does. If so, the user will get this warning. */
    public boolean tolerates(String warning) {
        if (warnings != null) {
            warnings.add(warning);
        }
        return warnings != null;
    }

    /** The words that have been taken. */
    public List<String> taken() {
        return words.subList(0, position);
    }

    /** Whether the reader has looked past the word that it took last, so that a complaint is not about that word. */
    public boolean lookedAhead() {
        return lookedAhead;
    }

    public List<String> remaining() {
        return words.subList(position, words.size());
    }
}
