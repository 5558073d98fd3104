/**
 * Carries values and calls between Java and Lua, for the host package.
 *
 * <p>A {@link dev.mathsies.internal.border.Bridge} is the Java side of one state. The rest has four jobs:
 *
 * <ul>
 *   <li><b>Types.</b> {@code JavaTypes} says what scripts see of each class, as an {@code ExposedClass}, and what it is
 *       called in an error and in {@code Definitions}. {@code TypeRules} hold what a host says of classes that it has not
 *       annotated.
 *   <li><b>Values.</b> {@code ToLua} and {@code ToJava} copy data. A {@code TableForm} lets a table stand for a record or an
 *       interface, and {@code SharedOrder} gives sets and maps an order that every peer agrees on.
 *   <li><b>Objects.</b> Any other Java object becomes a {@code HostObject}, or an {@code EntityObject} if it is known by id.
 *       {@code HostObjects} gives it the same one each time, and {@code MemberAccess} reads and writes its members.
 *   <li><b>Calls.</b> A {@code JavaMethod} is Java code that Lua calls, through a {@code JavaFunction}, and a {@code Callback} is
 *       Lua code that Java calls. {@code Overloads} chooses among methods of one name, and {@code KnownFunctions} sees to it that a
 *       function which crosses twice is the same on the other side.
 * </ul>
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>A value crosses unchanged, or is refused with an error that names what was expected.
 *   <li>Nothing that a script sees depends on a hash code, on the order of reflection, or on when the JVM collects.
 *   <li>A copy is charged to the mod, and a copy for Java is bounded by the mod's memory limit.
 *   <li>{@code Definitions} promises only what the conversions do. A new kind of value needs a case in it, in {@code
 *       ToLua}, {@code ToJava} and {@code JavaTypes}, a rank in {@code Overloads}, and a key in {@code SharedOrder}.
 *   <li>No type of the host package is named here: {@code Bridge} and {@code JavaTypes} stand for them.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.border;

import org.jspecify.annotations.NullMarked;
