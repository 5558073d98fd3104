/**
 * The {@code string} library.
 *
 * <p>{@link StringLib} declares the functions and does the simple ones. For the searches in {@code StringSearch}, a
 * {@code Pattern} is compiled once, kept in a {@code PatternCache}, and run by a {@code PatternMatcher}. {@link StringFormat}
 * reads a format one {@code FormatDirective} at a time.
 *
 * <p>Strings are bytes, and character classes are those of the C locale. A match can take exponential time, so the matcher
 * charges as it goes. A pattern that is found in the cache is charged like one that is not, so that no limit depends on what
 * ran before.
 */
@NullMarked
package dev.mathsies.internal.lib.string;

import org.jspecify.annotations.NullMarked;
