/**
 * Runs Lua through {@code javax.script}. {@link dev.mathsies.script.MathsiesScriptEngineFactory} offers it under the
 * names {@code mathsies} and {@code lua}, and {@link dev.mathsies.script.MathsiesScriptEngine} can also be made from a
 * {@code ModBuilder}, for a sandbox.
 *
 * <p>An engine is one mod. Its {@code ContextGlobals} send the mod's global variables to the bindings of the context in
 * use, its {@code ContextStreams} do the same for input and output, and {@code ScriptValues} converts what crosses.
 *
 * <p>This package needs the module {@code java.scripting}. No other package may refer to it, so that the rest of the
 * library loads without that module.
 */
@NullMarked
package dev.mathsies.script;

import org.jspecify.annotations.NullMarked;
