/**
 * C types, and how they are laid out in memory.
 *
 * <p>A {@link CType} is any C type, and each state's {@link TypeTable} creates and numbers them. A struct, union or
 * enum also has a {@link CBody}, which lists its {@link CMember}s. The body stays empty until the parser has read the
 * closing brace, and for a struct or union {@link StructLayout} then places the fields. A {@link Metatype} is the table
 * that {@code ffi.metatype} attached to a type, and {@link CTypeNames} spells types for messages.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Only the {@code TypeTable} creates types, and it creates each one once. Types can therefore be compared with
 *       {@code ==}, but never across states.
 *   <li>Sizes, alignments and offsets are those of x64 Linux, whatever the machine.
 *   <li>A complete body never changes, because compiled code holds its offsets as constants.
 *   <li>Types are never freed, so each type, member and name is charged to the state, and the number of types is
 *       limited.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.ffi.type;

import org.jspecify.annotations.NullMarked;
