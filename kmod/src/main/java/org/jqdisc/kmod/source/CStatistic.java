package org.jqdisc.kmod.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindSpec;
import org.jqdisc.internal.wire.Slot;

/**
 * A member of {@code struct tc_KIND_xstats}.
 *
 * @param length the number of elements, or 0 if it is no array
 */
public record CStatistic(String type, String name, int length, String help) {
    /** The members in order, with every gap spelled out so that the layout is the same on all architectures. */
    static List<CStatistic> of(KindSpec kind) {
        List<DeclaredField<?>> fields = kind.statisticsSchema().fields().stream()
                .filter(field -> field.constraints().slot() != null)
                .sorted(Comparator.comparingInt(field -> slot(field).offset()))
                .toList();
        List<CStatistic> members = new ArrayList<>();
        int end = 0;
        for (DeclaredField<?> field : fields) {
            Slot slot = slot(field);
            if (slot.offset() < end || slot.offset() % slot.width() != 0) {
                throw new IllegalStateException(kind + ": " + field + " overlaps another statistic or is not aligned");
            }
            pad(members, end, slot.offset());
            add(members, field);
            end = slot.offset() + slot.width();
        }
        pad(members, end, kind.statisticsSchema().layout().headerSize());
        return members;
    }

    private static void add(List<CStatistic> members, DeclaredField<?> field) {
        String type = CText.type(slot(field));
        String name = CText.identifier(field.name());
        CStatistic last = members.isEmpty() ? null : members.get(members.size() - 1);
        if (last != null && last.length > 0 && name.equals(last.name + "_" + last.length)) {
            members.set(members.size() - 1, new CStatistic(type, last.name, last.length + 1, last.help));
        } else if (name.endsWith("_0")) {
            members.add(new CStatistic(type, name.substring(0, name.length() - 2), 1, field.help()));
        } else {
            members.add(new CStatistic(type, name, 0, field.help()));
        }
    }

    private static void pad(List<CStatistic> members, int from, int to) {
        if (to > from) {
            members.add(new CStatistic("u8", "pad" + from, to - from, "always zero"));
        }
    }

    private static Slot slot(DeclaredField<?> field) {
        return Objects.requireNonNull(field.constraints().slot());
    }
}
