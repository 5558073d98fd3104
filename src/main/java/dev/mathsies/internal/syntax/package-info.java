/**
 * The front end, which turns Lua source into register code. {@link FrontEnd#compile} is its only entry point.
 *
 * <p>The {@link Lexer} cuts the source into tokens. The {@link Parser} and the {@link ExpressionParser} build a tree of
 * {@link Statement} and {@link Expr} nodes for one function at a time. While they do, a {@link Scope} resolves names to
 * locals, upvalues and globals, and a {@link Block} matches each {@code goto} with its label.
 *
 * <p>When a function ends, the {@link Generator} walks its tree, with the help of {@link Expressions},
 * {@link Conditions} and {@link TableConstructor}, and appends instructions to an {@link Emitter}. The tree is then
 * dropped. There is a tree at all because the code for a local depends on whether a closure captures it, and that is
 * known only at the end of its scope.
 *
 * <p>A data file would take a hundred times its size as a tree or as instructions. So in a large chunk a {@link Pager}
 * watches each list of statements or fields, and swaps long runs of plain items for {@link SourcePage}s, which record
 * only where the run is in the source. The function calls a page like a child, and the page is parsed again for that
 * call and then dropped. It has the instructions that it would have had in place, so it builds the same tables.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>The front end accepts what LuaJIT accepts, and refuses the rest in LuaJIT's words and at the same line. That
 *       includes LuaJIT's limits, so {@code Scope} counts the registers and instructions that LuaJIT would have used.
 *   <li>Operands are evaluated in LuaJIT's order, and each instruction carries the line that LuaJIT would report for
 *       it.
 *   <li>For a chunk of Lua 5.2, those two rules hold with {@code lua5.2} in the place of LuaJIT.
 *   <li>Registers are used as a stack, and {@code Instruction.live} must be exact: the compiler and the collector both
 *       rely on it.
 *   <li>No source may overflow the Java stack. Recursion passes through {@code Parser.descend}, and chains such as
 *       {@code a + b + c} or {@code a.b.c} are walked in loops.
 *   <li>This code runs before HotSpot has warmed up, in every program. It therefore has few classes and no lambdas.
 * </ul>
 */
@NotInlined
@NullMarked
package dev.mathsies.internal.syntax;

import dev.mathsies.internal.NotInlined;
import org.jspecify.annotations.NullMarked;
