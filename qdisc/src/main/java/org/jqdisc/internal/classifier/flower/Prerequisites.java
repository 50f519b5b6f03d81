package org.jqdisc.internal.classifier.flower;

import java.util.ArrayList;
import java.util.List;
import org.jqdisc.Field;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.BadValue;
import org.jqdisc.internal.text.Words;

/** The header that each key needs. The kernel ignores a key without it, and the filter then matches too much. */
final class Prerequisites {
    private record Need(Field<?> key, Header header, boolean checkedByTc) {}

    private final List<Need> needs = new ArrayList<>();

    /** Returns the keys. */
    List<Field<?>> need(Header header, Field<?>... keys) {
        return add(header, true, keys);
    }

    /** The same, for keys that tc sends whether or not they have their header. */
    List<Field<?>> needUnknownToTc(Header header, Field<?>... keys) {
        return add(header, false, keys);
    }

    void check(Values values, Layers layers) {
        for (int i = 0; i < needs.size(); i++) {
            Need need = needs.get(i);
            if (isUnmet(need, values, layers)) {
                throw refusal(need.key, need.header.complaint(need.key.name(), layers));
            }
        }
    }

    /** The complaint names the key already. Its cause lets a refusal in tc's words name the key too. */
    static IllegalArgumentException refusal(Field<?> key, String complaint) {
        return new IllegalArgumentException(
                complaint, new BadValue(key.name(), new IllegalArgumentException(complaint)));
    }

    /** Where tc's habits are tolerated, leaves out the keys that tc would send in vain. */
    Values tolerate(Values given, Layers layers, Words words) {
        Values values = given;
        for (int i = 0; i < needs.size(); i++) {
            Need need = needs.get(i);
            if (!need.checkedByTc
                    && isUnmet(need, values, layers)
                    && words.tolerates(need.header.complaint(need.key.name() + " is ignored, since it", layers))) {
                values = values.with(need.key, null);
            }
        }
        return values;
    }

    private List<Field<?>> add(Header header, boolean checkedByTc, Field<?>... keys) {
        for (Field<?> key : keys) {
            needs.add(new Need(key, header, checkedByTc));
        }
        return List.of(keys);
    }

    private static boolean isUnmet(Need need, Values values, Layers layers) {
        return values.has(need.key) && !need.header.isIn(layers);
    }
}
