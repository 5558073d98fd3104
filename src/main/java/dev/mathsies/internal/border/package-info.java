/**
 * Carries values and calls between Java and Lua, for the host package.
 *
 * <p>A {@link dev.mathsies.internal.border.Bridge} is the Java side of one state. {@code ToLua} and {@code ToJava}
 * convert values for it, by the rules of its {@code JavaTypes}, which also say what a type is called in an error and in
 * {@code Definitions}. Data is copied. Any other Java object becomes a {@code HostObject}, which shows the members that
 * its {@code ExposedClass} lists. A {@code JavaMethod} is Java code that Lua calls, through a {@code JavaFunction}, and
 * a {@code Callback} is Lua code that Java calls. Both have a {@code Signature}, whose type variables {@code Generics}
 * has resolved. {@code HostObjects} and {@code KnownFunctions} see to it that what crosses twice is the same on the
 * other side, and {@code SharedOrder} gives sets and maps an order that every peer agrees on.
 *
 * <p>{@code TypeRules} hold what a host says of classes that it has not annotated, and {@code NamedMember} finds the members that they name.
 * {@code Overloads} chooses among methods of one name, a {@code TableForm} lets a table stand for a record or an interface, and an {@code EntityObject} is the userdata for an object that is known by id.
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
