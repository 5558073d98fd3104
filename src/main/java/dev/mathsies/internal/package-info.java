/**
 * The engine. Nothing in this package or below it is public API, even where Java says {@code public}, and any of it may
 * change in any release.
 *
 * <p>A script passes through these packages in turn. {@code syntax} parses it into the register code that {@code code}
 * defines. {@code vm} interprets that code, and holds the state, the operations, the stack, the meter and the
 * collector. {@code jit} compiles the hot parts to JVM bytecode, which hands back to the interpreter when one of its
 * guards fails.
 *
 * <p>Beneath those are the values: {@code value} has numbers and tables, {@code text} has strings, {@code number} has
 * the arithmetic that the JDK lacks, and {@code userdata} has the Mathsies types. Scripts call the libraries in
 * {@code lib} and {@code ffi}. {@code engine} puts all of this together as a state, {@code save} and {@code profile}
 * work on a state, and {@code border} converts between its values and Java's.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>Packages depend on one another only in the order of the table in {@code docs/architecture.md}, which
 *       {@code ArchitectureTest} enforces. When a package needs something from a later one, it declares an interface,
 *       as {@code vm} does with {@code Services}.
 *   <li>A script gets the same bits and the same step count in both tiers and on every JVM. Nothing that it can observe
 *       depends on an identity hash, the locale, the default charset or the platform's maths library.
 *   <li>There is no mutable static state. Everything belongs to a {@code LuaState}, which one thread uses at a time.
 *   <li>Whatever a script can make large or slow is charged to the state's meter.
 *   <li>A Java string holds one byte of a Lua string in each char, unless its comment says that it is text. The package
 *       {@code text} explains why.
 *   <li>Every class and lambda that {@code print(1)} needs adds to the start-up time of every program.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal;

import org.jspecify.annotations.NullMarked;
