/** LuaJIT's standard libraries. Internal. */
@NullMarked
package dev.mathsies.lib;

import org.jspecify.annotations.NullMarked;
