/** The front end: Lua source, as LuaJIT reads it, to register code. Internal. */
@NullMarked
package dev.mathsies.internal.syntax;

import org.jspecify.annotations.NullMarked;
