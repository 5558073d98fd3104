/**
 * The parser for the C declarations that scripts pass to {@code ffi.cdef}, {@code ffi.new} and the like.
 *
 * <p>{@link Declarations} is the entry point, and caches the type that each short text names. For a new text it runs a
 * {@link CParser}, a recursive-descent parser over a {@link CLexer}. The parser hands struct, union and enum bodies to
 * {@link CBodies}, constant expressions to {@link CExpressions}, and qualifiers and attributes to {@link Attributes}.
 * There is no syntax tree: types go straight into the state's type table, and names into its {@link CScope}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>The parser accepts what LuaJIT's accepts, and words its errors in the same way.
 *   <li>A text that fails to parse declares no names, because the scope is rolled back.
 *   <li>The text comes from a script. Every recursive rule is enclosed in {@code CLexer.enter} and {@code leave}, the
 *       depth of types is limited, and parsing is charged by the length of the text.
 *   <li>Whether a text is charged for must not depend on which string object holds it, since that can differ between
 *       the tiers.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.ffi.declaration;

import org.jspecify.annotations.NullMarked;
