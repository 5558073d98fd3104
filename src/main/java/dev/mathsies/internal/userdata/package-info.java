/**
 * The five Mathsies modules as Lua sees them. The runtime and the binding for stock LuaJ both use this package, and
 * each supplies a {@link Dialect} for the few things in which they differ.
 *
 * <p>A vector, quaternion or matrix is a {@link MathValue}, whose {@link MathType} names its fields.
 * {@link MathModules} builds one state's metatables and module tables from the list in {@link MathMember}. Each
 * function in them is a {@link MathFunction}, which dispatches to the binding of its type, such as {@link Vec3Binding}.
 * A binding reads its arguments with {@link MathArguments}, calls {@code dev.mathsies.math}, and wraps the result.
 *
 * <p>The original library is Lua, and accepts anything that has the right fields and operators. {@link MixedOperands}
 * reproduces what it does with such arguments. {@link Releases} recognises a game's own copy of the original, so that
 * these modules can stand in for it.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Results have the same bits as the original's, in each of its versions. The tests check them against its
 *       recorded answers.
 *   <li>The arithmetic belongs in {@code dev.mathsies.math}, and a binding only converts. The exception is
 *       {@code MixedOperands}, whose formulas must go through Lua's operators.
 *   <li>The compiler bypasses the bindings, and calls the Java method that has the function's name. The two routes must
 *       agree.
 *   <li>A {@code MathValue} is mutable, so raw equality and table keys go by its identity.
 *   <li>Nothing here may use the VM, which stock LuaJ does not have.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.userdata;

import org.jspecify.annotations.NullMarked;
