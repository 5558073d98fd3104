/**
 * Java by reflection, for scripts that were written for LuaJ: the {@code luajava} library, the objects that a host
 * passes through {@code CoerceJavaToLua}, and {@code require} of a class.
 *
 * <p>{@link dev.mathsies.internal.luajava.Reflection} is one state's way in, and {@code LuajavaLibrary} installs the
 * functions that scripts see. A {@code JavaObject} is the userdata for an object, array or class. It looks names up in
 * its class's {@code PublicMembers}, where each {@code OverloadSet} picks a method or constructor with the border's
 * {@code Overloads}. {@code Coercion} converts arguments and results, and {@code InterfaceProxy} puts Lua functions
 * behind interfaces.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>A call that works on stock LuaJ works here. So, unlike the rest of the border, this package copies no Java
 *       collection, and when no overload fits exactly it falls back on LuaJ's lossy conversions.
 *   <li>The method that is chosen never depends on the order of reflection.
 *   <li>Only {@code LuajavaLibrary} finds classes by name, and it is installed only under {@code Grant.JAVA}.
 *   <li>Nothing is cached outside a state, so a closed mod keeps no class alive.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.luajava;

import org.jspecify.annotations.NullMarked;
