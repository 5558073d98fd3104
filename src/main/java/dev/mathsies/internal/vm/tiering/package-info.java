/**
 * Decides what is compiled and when, and takes control back from compiled code.
 *
 * <p>The interpreter reports samples at each {@code EntryPoint} to the {@code TieringPolicy}. A hot one joins the
 * {@code WaitingList}. When the {@code CompileBudget} allows, the hottest gets a {@code CompilationUnit}: a copy of
 * the feedback, the region to cover ({@code RegionSelector}) and the calls to inline ({@code InliningPolicy}). The
 * {@code CompilerThread} turns that into a {@code Code}, which is installed at a later sample.
 *
 * <p>Compiled code leaves through {@code CompilationUnit.exit}, with its registers in a {@code LuaFrame}, and
 * {@code Interpreter.takeOver} goes on from there. Exits for failed guards are counted, and enough of them lead to a
 * new unit.
 *
 * <p>Rules that a change must keep:
 *
 * <ul>
 *   <li>No script can tell what was compiled, or when. So the policy may use the clock.
 *   <li>The script never waits for the compiler, and old code runs until its replacement is ready. Tests ask for
 *       waiting, with a low {@code CompilerOptions.hotLoop}.
 *   <li>The compiler's thread reads only its unit. Everything else here belongs to the script's thread.
 * </ul>
 */
@NotInlined
@NullMarked
package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.NotInlined;
import org.jspecify.annotations.NullMarked;
