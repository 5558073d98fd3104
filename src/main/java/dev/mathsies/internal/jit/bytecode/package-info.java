/**
 * A thin layer over ASM. {@code Assembler} writes one method, and names Java members by class and name.
 * {@code ConstantFields} gives generated code its objects as static final fields, which HotSpot treats as constants.
 *
 * <p>Members are found by reflection, so renaming one that generated code uses fails in the tests and not in javac.
 * They must be public, as the generated class is in another package.
 */
@NotInlined
@NullMarked
package dev.mathsies.internal.jit.bytecode;

import dev.mathsies.internal.NotInlined;
import org.jspecify.annotations.NullMarked;
