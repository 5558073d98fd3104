/** The five modules and their values as LuaJ objects, shared by the stock binding and the runtime. Internal. */
@NullMarked
package dev.mathsies.internal.userdata;

import org.jspecify.annotations.NullMarked;
