/** LuaJIT's {@code ffi} for data, laid out as on x64 Linux, over bounds-checked byte arrays. Internal. */
@NullMarked
package dev.mathsies.internal.ffi;

import org.jspecify.annotations.NullMarked;
