/** The sampling profiler and its Lua modules. Internal; strings here are raw, a byte in each char. */
@NullMarked
package dev.mathsies.internal.profile;

import org.jspecify.annotations.NullMarked;
