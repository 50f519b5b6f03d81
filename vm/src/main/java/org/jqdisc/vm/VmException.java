package org.jqdisc.vm;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** A kernel could not be fetched or a guest failed. The message is for the user: cause, then remedy or log. */
public final class VmException extends RuntimeException {
    public VmException(String message) {
        super(message);
    }

    public VmException(String message, Throwable cause) {
        super(message, cause);
    }

    /** This exception if it has a remedy already, and otherwise one that adds it. */
    VmException orAdvise(String remedy) {
        return String.valueOf(getMessage()).contains("\n") ? this : new VmException(getMessage() + "\n" + remedy, this);
    }

    /** Java's file exceptions carry only a path as their message, so this adds the reason. */
    static VmException of(String task, IOException cause, String remedy) {
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof AccessDeniedException) {
            reason += ": permission denied";
        } else if (cause instanceof NoSuchFileException) {
            reason += ": no such file or directory";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason += ": a file is in the way";
        }
        return new VmException("cannot " + task + ": " + reason + "\n" + remedy, cause);
    }
}
