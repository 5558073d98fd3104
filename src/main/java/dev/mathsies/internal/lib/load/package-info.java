/**
 * Loading code: {@code load} and its relatives, {@code string.dump}, and the {@code package} library.
 *
 * <p>A state's one {@link Loader} turns source, dumps and files into functions. {@link LoadLib} and {@link PackageLib} declare
 * the Lua functions, and {@code ModuleSystem} does the work of {@code require}. That looks in {@code package.preload}, then on
 * the path, and then among the modules that come with the runtime.
 *
 * <p>Every file is read through the loader's {@link ScriptFiles}, which is how a sandbox is kept to its own files. A
 * {@link Dump} carries source and is compiled like any other, so a forged one can do no harm. Users have stored dumps, so every
 * released version of that format must still load.
 */
@NullMarked
package dev.mathsies.internal.lib.load;

import org.jspecify.annotations.NullMarked;
