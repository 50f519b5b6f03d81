package org.jqdisc.internal.grammar;

import java.util.List;
import org.jqdisc.internal.message.Selection;
import org.jqdisc.internal.text.Words;
import org.jqdisc.unit.Handle;

/** The words after {@code show}. */
public final class ShowGrammar {
    public static final List<String> QDISC_KEYWORDS =
            List.of("dev", "root", "ingress", "clsact", "parent", "handle", "invisible");
    public static final List<String> CLASS_KEYWORDS = List.of("dev", "root", "parent", "classid", "qdisc");

    /** The classes to list, and whether the command named their qdisc, whose number is then left out. */
    public record Classes(Selection selection, boolean minorsOnly) {}

    private ShowGrammar() {}

    public static Selection qdiscs(Words words) {
        var places = new Places();
        boolean invisible = false;
        while (words.hasNext()) {
            if (words.take("ingress") || words.take("clsact")) {
                places.setParent(Handle.INGRESS);
            } else if (words.take("p[arent]")) {
                places.setParent(Handle.parse(words.argument("CLASSID")));
            } else if (words.take("h[andle]")) {
                places.setHandle(Places.qdiscHandle(words.argument("a handle, such as 1:")));
            } else if (places.device() != null
                    && words.peek().equals("dev")
                    && words.tolerates("the command names more than one device, and the last one counts; keep one")) {
                places.forgetDevice();
            } else if (words.take("invisible")) {
                invisible = true;
            } else if (!places.take(words)) {
                throw unexpected(words, QDISC_KEYWORDS, "qdisc");
            }
        }
        return new Selection(places.device(), places.parent(), places.handle(), invisible);
    }

    public static Classes classes(Words words) {
        var places = new Places();
        Handle qdisc = Handle.NONE;
        while (words.hasNext()) {
            if (words.take("qdisc")) {
                qdisc = Places.qdiscHandle(words.argument("a handle, such as 1:"));
            } else if (words.take("classid")) {
                places.setHandle(Handle.parse(words.argument("a class's id, such as 1:10")));
            } else if (!places.take(words)) {
                throw unexpected(words, CLASS_KEYWORDS, "class");
            }
        }
        boolean named = !qdisc.equals(Handle.NONE);
        return new Classes(
                new Selection(places.device(), named ? qdisc : places.parent(), places.handle(), false), named);
    }

    private static IllegalArgumentException unexpected(Words words, List<String> expected, String object) {
        return words.take("h[elp]") ? new HelpWanted(null) : Verbs.unexpected(words.peek(), expected, object);
    }
}
