/** Compiles hot register code to JVM bytecode, guided by what the interpreter has seen. Internal. */
@NullMarked
package dev.mathsies.internal.jit.codegen;

import org.jspecify.annotations.NullMarked;
