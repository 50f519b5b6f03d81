package org.jqdisc.kmod;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** A module could not be written, built or verified. The message is for the user: the cause, then the remedy. */
public final class KmodException extends RuntimeException {
    public KmodException(String message) {
        super(message);
    }

    public KmodException(String task, IOException cause, String remedy) {
        super("cannot " + task + ": " + reason(cause) + "\n" + remedy, cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return cause instanceof NoSuchFileException ? "no such file or directory" : String.valueOf(cause.getMessage());
    }
}
