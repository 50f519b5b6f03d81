package org.jqdisc.internal.bpf;

import org.jqdisc.internal.valuetype.DeviceName;
import org.jspecify.annotations.Nullable;

/** An eBPF program, on its way from a user's words to the kernel and back. */
public sealed interface Program {
    /** How the label of a pinned program ends. */
    String PINNED = ":[*fsobj]";

    /** What the kernel keeps as the name of the filter or action, such as {@code shaper.o:[classifier]}. */
    String label();

    /** A lookup of devices that is also shown each program, at any depth, and may put another in its place. */
    interface Lookup<E extends Exception> extends DeviceName.Lookup<E> {
        Program complete(Program program) throws E;
    }

    /** The two types of program that traffic control runs. */
    enum Type {
        CLASSIFIER(3, "classifier"),
        ACTION(4, "action");

        private final int number;
        private final String usualSection;

        Type(int number, String usualSection) {
            this.number = number;
            this.usualSection = usualSection;
        }

        /** In {@code enum bpf_prog_type}. */
        int number() {
            return number;
        }

        String usualSection() {
            return usualSection;
        }
    }

    /** One that is yet to be loaded. It is the {@code function} of that name, or else the first in its section. */
    record InObjectFile(
            Type type,
            String file,
            String section,
            @Nullable String function,
            boolean verbose) implements Program {
        @Override
        public String label() {
            return lastPart(file) + ":[" + section + "]";
        }
    }

    /** One that somebody has loaded and given a name in the BPF file system. */
    record Pinned(Type type, String file) implements Program {
        @Override
        public String label() {
            return lastPart(file) + PINNED;
        }
    }

    /** One that this process holds open while it sends a request. */
    record Opened(String label, int descriptor) implements Program {}

    /** All that the kernel reports of one, which is not enough to load it again. */
    record Reported(String label, long id, String tag) implements Program {}

    private static String lastPart(String file) {
        return file.substring(file.lastIndexOf('/') + 1);
    }
}
