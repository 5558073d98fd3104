/**
 * The command line, which follows {@code luajit}'s. It is not public API, but its options are.
 *
 * <p>The jar starts in {@link JarLoader}, which calls {@link Main}. That parses the arguments into a
 * {@link CommandLine} and creates a state, with {@link SandboxedState} if {@code --sandbox} was given. The
 * {@link CommandRunner} then carries out the options in order. It loads and runs chunks through the {@link Session},
 * which also reports their errors, and {@link Interrupts} lets Ctrl-C stop them.
 *
 * <p>The larger options have classes of their own: {@link JitCommands} for {@code -j} and {@code -O},
 * {@link BytecodeCommand} for {@code -b}, {@link ServeCommand} for {@code --serve}, and {@link Repl} for {@code -i}.
 * {@link ToolModules} adds the modules that only the command line preloads, such as the profiler.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>For the options that {@code luajit} has, the order of effects, the messages and the exit code are the same as
 *       there. {@code LikeLuaJitTest} compares the two.
 *   <li>Arguments and output are raw strings, with a byte in each char, so any bytes pass through unchanged in any
 *       locale.
 *   <li>The user never sees a Java stack trace, even when the heap is full.
 *   <li>A plain script must start quickly. The code on its path uses no lambdas, and JLine, the server and the profiler
 *       load only when they are used.
 * </ul>
 */
@NullMarked
package dev.mathsies.cli;

import org.jspecify.annotations.NullMarked;
