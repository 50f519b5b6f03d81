package org.jqdisc.lab;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A sound request that could not be carried out. The message is meant for the user. */
public final class LabException extends RuntimeException {
    public LabException(String message) {
        super(message);
    }

    /** {@code action} completes the words "cannot ...". */
    public LabException(String action, IOException cause) {
        super("cannot " + action + ": " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied; check the owner and mode, or choose another place";
        }
        if (cause instanceof NoSuchFileException) {
            return "there is no such file or directory; check the path";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way; choose another place";
        }
        return String.valueOf(cause instanceof FileSystemException file ? file.getReason() : cause.getMessage());
    }
}
