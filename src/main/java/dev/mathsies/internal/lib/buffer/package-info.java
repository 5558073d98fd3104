/**
 * The module {@code string.buffer}: queues of bytes, and LuaJIT's serialisation format.
 *
 * <p>{@link BufferLib} declares the module's functions, and {@code BufferMethod} the methods of a {@link Buffer}.
 * {@code BufferEncoder} and {@code BufferDecoder} write and read the format, whose type bytes are in {@code BufferTag}.
 *
 * <p>What we encode, LuaJIT must be able to decode, and the other way round. The decoder's input may be hostile, so no count
 * in it is trusted to size anything, and the decoded value as a whole must fit the memory limit.
 */
@NullMarked
package dev.mathsies.internal.lib.buffer;

import org.jspecify.annotations.NullMarked;
