/**
 * The {@code io} library, on files and pipes that behave as C's do.
 *
 * <p>{@link IoLib} declares the functions and the methods of files, and {@code FileCalls} does their work. A script holds a
 * {@code FileHandle}, which has a {@code Stream} for buffering, which has a {@code Device}: a file, a pipe, or one of the
 * state's standard streams. {@link OpenFiles} knows all of one state's streams, so that they can be flushed at exit.
 *
 * <p>File names are raw bytes, and reach Java only through {@link FileNames}, so that the locale cannot change them. An
 * {@code IOException} becomes nil, a message and a code as on Linux ({@link Errno}). A function that can reach a file or a
 * process must be declared with the grant that it needs.
 */
@NullMarked
package dev.mathsies.internal.lib.io;

import org.jspecify.annotations.NullMarked;
