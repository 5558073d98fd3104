/**
 * Lua strings, and numbers as text.
 *
 * <p>A Lua string is a sequence of bytes, held in LuaJ's {@code LuaString}. It need not be valid UTF-8, yet an error
 * message must be able to quote it exactly. The engine therefore has two kinds of Java string. A <em>raw</em> string
 * has one byte in each char, and is the kind used inside the engine. A <em>text</em> string is ordinary Unicode, and is
 * the kind that a host gives and gets. {@link Bytes} converts among all three, and compares Lua strings.
 *
 * <p>{@link NumberText} is {@code tostring} and {@code tonumber} for numbers. It writes with {@link FloatText}, which
 * also serves {@code string.format}, and reads with {@link NumberParser}.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Convert and order strings with {@code Bytes}. LuaJ's own methods damage characters beyond the BMP, and order by
 *       signed bytes.
 *   <li>Never change the bytes of a string, since strings share their arrays.
 *   <li>Numbers are written and read exactly as LuaJIT does it, in any locale and on any JDK.
 *   <li>Reading a number takes time in proportion to the length of the text, however it is written.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.text;

import org.jspecify.annotations.NullMarked;
