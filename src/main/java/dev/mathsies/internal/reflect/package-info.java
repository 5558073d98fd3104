/**
 * What Java's reflection says of a game's classes, in the form that the border needs. Nothing here knows of Lua.
 *
 * <p>{@code Generics} resolves type variables, a {@code Signature} is a method with its types resolved for one class, and
 * {@code NamedMember} finds the field, property or methods that a name stands for.
 *
 * <p>Reflection promises no order, so any list of members is sorted before it leaves this package.
 */
@NullMarked
package dev.mathsies.internal.reflect;

import org.jspecify.annotations.NullMarked;
