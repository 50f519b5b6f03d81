package org.jqdisc.internal.grammar;

import org.jqdisc.internal.text.UnreadableCommand;
import org.jqdisc.internal.text.Words;
import org.jqdisc.unit.Handle;
import org.jspecify.annotations.Nullable;

/** The device, parent and handle that a command names, each at most once. */
final class Places {
    private @Nullable String device;
    private Handle parent = Handle.NONE;
    private Handle handle = Handle.NONE;

    /** A qdisc's handle is a major number, with or without its colon. tc ignores a minor, and so do we. */
    static Handle qdiscHandle(String word) {
        if (word.equals("none")) {
            return Handle.NONE;
        }
        try {
            return Handle.of(
                    Handle.parse(word.contains(":") ? word : word + ":").major(), 0);
        } catch (IllegalArgumentException e) {
            throw new UnreadableCommand(String.valueOf(e.getMessage()), e);
        }
    }

    /** Takes {@code dev NAME}, {@code root} or {@code parent CLASSID}, if one comes next. */
    boolean take(Words words) {
        if (words.take("dev")) {
            if (device != null) {
                throw twice("device");
            }
            device = words.argument("a device's name");
        } else if (words.take("root")) {
            setParent(Handle.ROOT);
        } else if (words.take("parent")) {
            setParent(Handle.parse(words.argument("CLASSID")));
        } else {
            return false;
        }
        return true;
    }

    void forgetDevice() {
        device = null;
    }

    void setParent(Handle chosen) {
        if (!parent.equals(Handle.NONE)) {
            throw twice("parent (root, parent, ingress or clsact)");
        }
        parent = chosen;
    }

    void setHandle(Handle chosen) {
        if (!handle.equals(Handle.NONE)) {
            throw twice("handle");
        }
        handle = chosen;
    }

    @Nullable
    String device() {
        return device;
    }

    Handle parent() {
        return parent;
    }

    Handle handle() {
        return handle;
    }

    private static IllegalArgumentException twice(String what) {
        return new IllegalArgumentException("the command names more than one " + what + "; keep one");
    }
}
