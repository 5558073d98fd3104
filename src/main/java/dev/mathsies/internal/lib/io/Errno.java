package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** C's error codes and messages, as Linux has them. */
public enum Errno {
    NOT_PERMITTED(1, "Operation not permitted"),
    NO_FILE(2, "No such file or directory"),
    INPUT_OUTPUT(5, "Input/output error"),
    NO_DEVICE(6, "No such device or address"),
    BAD_DESCRIPTOR(9, "Bad file descriptor"),
    DENIED(13, "Permission denied"),
    BUSY(16, "Device or resource busy"),
    EXISTS(17, "File exists"),
    CROSS_DEVICE(18, "Invalid cross-device link"),
    NOT_DIRECTORY(20, "Not a directory"),
    DIRECTORY(21, "Is a directory"),
    INVALID(22, "Invalid argument"),
    TOO_MANY_FILES(24, "Too many open files"),
    TOO_LARGE(27, "File too large"),
    NO_SPACE(28, "No space left on device"),
    ILLEGAL_SEEK(29, "Illegal seek"),
    READ_ONLY(30, "Read-only file system"),
    BROKEN_PIPE(32, "Broken pipe"),
    NAME_TOO_LONG(36, "File name too long"),
    NOT_EMPTY(39, "Directory not empty"),
    LINK_LOOP(40, "Too many levels of symbolic links");

    private final int code;
    private final String message;

    Errno(int code, String message) {
        this.code = code;
        this.message = message;
    }

    public IOException exception() {
        return new IOException(message);
    }

    /** What {@code strerror} would say, as a raw string. */
    public static String describe(IOException failure) {
        Errno known = of(failure);
        return known != null ? known.message : Bytes.textToRaw(reason(failure));
    }

    /** The results of a library function that failed: nil, a message and a code. */
    public static LuaValue results(IOException failure, @Nullable String fileName) {
        Errno known = of(failure);
        String message = fileName == null ? describe(failure) : fileName + ": " + describe(failure);
        return MultiValue.of(LuaValue.NIL, Bytes.ofRaw(message), Num.of((known != null ? known : INPUT_OUTPUT).code));
    }

    // Java keeps no code: a few have an exception class, and the rest only their text.
    static @Nullable Errno of(IOException failure) {
        if (failure instanceof NoSuchFileException) return NO_FILE;
        if (failure instanceof AccessDeniedException) return DENIED;
        if (failure instanceof FileAlreadyExistsException) return EXISTS;
        if (failure instanceof DirectoryNotEmptyException) return NOT_EMPTY;
        String reason = reason(failure);
        for (Errno errno : values()) {
            if (reason.startsWith(errno.message)) return errno;
        }
        return null;
    }

    private static String reason(IOException failure) {
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason != null ? reason : INPUT_OUTPUT.message;
    }
}
