/**
 * How the engine represents Lua values. Tables are in the subpackage {@code table}.
 *
 * <p>Every value is one of LuaJ's {@code LuaValue}s, so that a host's LuaJ code works unchanged. Nil, booleans and
 * strings are LuaJ's own classes. A number is a {@link Num}, which is always a double. LuaJ's two classes of number
 * lose -0, and HotSpot cannot optimise away a box that may be of either class.
 *
 * <p>Two {@link InternalValue}s travel in the same variables as values do. A {@link MultiValue} holds no results or
 * several, so that every function can return a single object. A {@link MutableNumber} holds a number that is updated in
 * place, so that assigning to a field allocates nothing.
 *
 * <p>{@link Sizes} says what objects cost against a memory limit, and tables report their costs to an
 * {@link Accountant}. {@link Failure} is the error that the engine's Java code throws at a script.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Every value from a host passes through {@link MultiValue#canonical}. The rest of the engine relies on that when
 *       it tests for a number with {@code instanceof Num}, and for nil with {@code == NIL}.
 *   <li>Every value for a host passes through {@link MultiValue#forHost}. LuaJ's methods on the engine's tables and
 *       functions do that, so the engine must not call them itself.
 *   <li>An {@code InternalValue} never reaches a script or a host.
 *   <li>The engine does not call LuaJ's operator methods, which differ from LuaJIT. {@code Num} overrides them for the
 *       sake of hosts.
 *   <li>Sizes are constants and are never measured, so that a memory limit stops a script at the same point on every
 *       JVM.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.value;

import org.jspecify.annotations.NullMarked;
