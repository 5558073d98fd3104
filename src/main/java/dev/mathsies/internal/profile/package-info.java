/**
 * The sampling profiler, behind {@code -jp}, {@code jit.p}, {@code jit.profile} and a mod's profile.
 *
 * <p>Running code shows its stack only at <em>steps</em>, which are calls and turns of a loop, so a sample is taken in
 * stages. A {@link Ticker} thread tells the {@link Sampler} that one is due. At the meter's next poll, a
 * {@link StepTimer} times a short run of steps and picks one of them in proportion to its time. A {@link LinePicker}
 * then picks a line from the code that this step ran. The result is a {@link Sample}: a list of {@link SampledFrame}s,
 * a {@link VmState}, and the current one of the {@link Zones}.
 *
 * <p>A {@link Profile} counts samples, and shows them as a {@link TextReport}, an {@link AnnotatedSource} or a
 * {@link FlameGraph}, as its {@link ProfileOptions} ask. {@link ReportModule} is {@code jit.p}, which writes such a
 * report. {@link CallbackModule} is {@code jit.profile}, which hands each sample to a script instead.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Sampling does not change what the script computes, or the tier in which it runs.
 *   <li>The ticker's thread only reads the state, and discards what it read if the script moved on meanwhile. Lua
 *       callbacks run on the script's thread.
 *   <li>The memory that a profile takes is bounded, however long it runs.
 *   <li>Scripts choose the names of functions and zones, so a name is escaped in HTML, and loses its control characters
 *       in a report.
 *   <li>Strings are raw, with a byte in each char, except in the public methods of {@code Profile}.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.profile;

import org.jspecify.annotations.NullMarked;
