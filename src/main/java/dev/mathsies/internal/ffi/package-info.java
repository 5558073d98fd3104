/**
 * LuaJIT's {@code ffi} library for C data. There is no native code or native memory: C data lives in Java byte arrays,
 * laid out as on x64 Linux.
 *
 * <p>{@link Ffi} holds one state's types, names and addresses. The VM knows it only as a {@code CdataSupport}, and
 * creates it on first use. {@link FfiLib} has the functions that scripts call. The subpackage {@code declaration}
 * parses C, and {@code type} describes the types that result.
 *
 * <p>Every cdata value is a {@link CValue}. A {@link Scalar} is a boxed number such as {@code 1LL}, and a
 * {@link TypeValue} is a ctype. A {@link MemoryBlock} is a struct or array that owns its bytes, and a {@link Pointer}
 * is a block and an offset. {@link Memory} reads and writes typed values in a block, {@link CConversions} and
 * {@link CArithmetic} apply C's rules, and {@link Construction} and {@link Initialisers} make new values. A block gets
 * a numeric address from the {@link AddressSpace} only when a script needs one.
 *
 * <p>{@code ffi.C} gives a {@link CFunction} for each pure function of the C library. It converts arguments as the
 * script's prototype says, and hands them as a {@link CCall} to a body in {@link CMemory}, {@link CStrings},
 * {@link CNumerals} or {@link CMaths}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>No script can reach memory outside a block. A pointer may point anywhere, but every access is bounds-checked,
 *       and a bad one is a Lua error.
 *   <li>A pointer keeps its block alive, even while it is stored inside another block.
 *   <li>Results are the same on every machine. That includes addresses, the bits of a stored NaN, and the conversions
 *       that C leaves undefined.
 *   <li>Memory is charged before it is allocated, and work is charged in proportion to the bytes touched.
 *   <li>A fast path gives the same result and charges the same as the general path. When it cannot, it returns null,
 *       NaN or false without having done anything.
 *   <li>A script that uses no cdata loads no class from here.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.ffi;

import org.jspecify.annotations.NullMarked;
