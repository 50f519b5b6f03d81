package org.jqdisc.internal.classifier.flower;

import static org.jqdisc.internal.valuetype.Count.NUMBER;

import org.jqdisc.internal.output.Output;
import org.jqdisc.internal.valuetype.ClassIds;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The ids of classes that stand for a device's own traffic classes. The kernel goes by their minor numbers alone. */
final class HardwareClass {
    static final int COUNT = 16;

    private static final int TC_H_MIN_PRIORITY = 0xFFE0;

    private HardwareClass() {}

    static Handle classId(long trafficClass) {
        return Handle.of(Handle.INGRESS.major(), TC_H_MIN_PRIORITY + (int) trafficClass);
    }

    /** One id for a traffic class, where tc takes the major number from the filter's parent. Other ids stay. */
    static Handle withoutQdisc(Handle classId) {
        return isOne(classId) ? classId(trafficClass(classId)) : classId;
    }

    /** Prints any class of a filter. */
    static void print(@Nullable Handle classId, Output out) {
        if (classId != null && isOne(classId)) {
            out.value("hw_tc", "hw_tc {} ", NUMBER, trafficClass(classId));
        } else if (classId != null) {
            out.value("classid", "classid {} ", ClassIds.CLASS_ID, classId);
        }
    }

    private static boolean isOne(Handle classId) {
        return trafficClass(classId) >= 0 && trafficClass(classId) < COUNT;
    }

    private static long trafficClass(Handle classId) {
        return classId.minor() - (long) TC_H_MIN_PRIORITY;
    }
}
