/** LuaJIT's standard libraries. Internal. */
@NullMarked
package dev.mathsies.internal.lib;

import org.jspecify.annotations.NullMarked;
