package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;

import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.jit.RuntimeSupport;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.LuaMat4;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.math.DetMath;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Version;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.Opcodes;

/**
 * Operators, fields and functions of Mathsies values, as calls of the methods of the same name in
 * {@code dev.mathsies.math}. HotSpot inlines those, and then removes the vectors that do not outlive an expression.
 *
 * <p>Each method gives false, having written nothing but guards, if the case is not one of its own.
 */
final class MathCode {

    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final Results results;

    MathCode(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        results = new Results(cx);
    }

    /** {@link Representation#DOUBLE} or the representation of one of the four types; otherwise null. */
    private @Nullable Representation operandRepresentation(int types) {
        Representation representation = Representation.admitting(types);
        if (representation == Representation.BOXED) {
            return Representation.DOUBLE;
        }
        return findType(representation) != null && !cx.state.metatables.mathsChanged() ? representation : null;
    }

    private static Representation representationOf(MathType type) {
        return switch (type) {
            case VEC2 -> Representation.VEC2;
            case VEC3 -> Representation.VEC3;
            case QUAT -> Representation.QUAT;
            case MAT4 -> Representation.MAT4;
        };
    }

    private static @Nullable MathType findType(Representation representation) {
        for (MathType type : MathType.values()) {
            if (representationOf(type) == representation) {
                return type;
            }
        }
        return null;
    }

    private static MathType typeOf(Representation representation) {
        return Objects.requireNonNull(findType(representation));
    }

    private static Class<?> classOf(Representation representation) {
        return representation == Representation.DOUBLE
                ? double.class
                : typeOf(representation).javaClass();
    }

    /** Pushes the object that has a value's fields, and gives its class. */
    private Class<?> pushHolder(int register, Representation representation) {
        registers.push(register, representation);
        if (representation != Representation.MAT4) {
            return representation.type;
        }
        asm.get(LuaMat4.class, "matrix");
        return Mat4.class;
    }

    private static String fieldName(Representation representation, int index) {
        return Bytes.raw(typeOf(representation).fieldName(index)).replace('_', 'm');
    }

    private void pushField(int register, Representation representation, int index) {
        if (representation == Representation.DOUBLE) {
            registers.push(register, representation);
        } else {
            asm.get(pushHolder(register, representation), fieldName(representation, index));
        }
    }

    private int fieldIndex(@Nullable Representation representation, LuaValue key) {
        return representation == null || representation == Representation.DOUBLE
                ? -1
                : typeOf(representation).fieldIndex(key);
    }

    /** Pushes a double. */
    boolean readField(int object, int types, LuaString key) {
        Representation representation = operandRepresentation(types);
        int index = fieldIndex(representation, key);
        if (representation == null || index < 0) {
            return false;
        }
        cx.guard(object, representation);
        pushField(object, representation, index);
        return true;
    }

    boolean writeField(int object, int types, int value, int valueTypes) {
        Representation representation = operandRepresentation(types);
        int index = fieldIndex(representation, cx.site.kb);
        if (representation == null || index < 0 || !TypeSet.only(valueTypes, TypeSet.NUMBER)) {
            return false;
        }
        cx.guard(object, representation);
        cx.guard(value, Representation.DOUBLE);
        if (cx.logsNumbers()) {
            registers.push(object, representation);
            asm.constant(cx.state.journal);
            asm.call(MathValue.class, "beforeChange", Journal.class);
        }
        Class<?> holder = pushHolder(object, representation);
        registers.push(value, Representation.DOUBLE);
        asm.put(holder, fieldName(representation, index));
        return true;
    }

    boolean length(int types) {
        Representation representation = operandRepresentation(types);
        return representation != null
                && representation != Representation.DOUBLE
                && applyOperator("length", List.of(cx.site.b), List.of(representation));
    }

    boolean operator(int left, int leftTypes, int right, int rightTypes) {
        Op op = cx.site.op;
        Representation leftRepresentation = operandRepresentation(leftTypes);
        Representation rightRepresentation = operandRepresentation(rightTypes);
        if (leftRepresentation == null || rightRepresentation == null || op == Op.POW) {
            return false;
        }
        Representation representation =
                leftRepresentation == Representation.DOUBLE ? rightRepresentation : leftRepresentation;
        if ((representation == Representation.VEC2 || representation == Representation.VEC3)
                && (rightRepresentation == representation || rightRepresentation == Representation.DOUBLE)) {
            cx.guard(left, leftRepresentation);
            cx.guard(right, rightRepresentation);
            beginValue(representation);
            for (int index = 0; index < typeOf(representation).fieldCount(); index++) {
                pushField(left, leftRepresentation, index);
                if (op != Op.NEGATE) {
                    pushField(right, rightRepresentation, index);
                }
                ArithmeticCode.calculate(asm, op);
            }
            endValueOfFields(representation);
            registers.store(cx.site.a, representation);
            return true;
        }
        String name = op.name().toLowerCase(Locale.ROOT);
        return leftRepresentation != Representation.DOUBLE
                && (op == Op.NEGATE
                        ? applyOperator(name, List.of(left), List.of(leftRepresentation))
                        : applyOperator(name, List.of(left, right), List.of(leftRepresentation, rightRepresentation)));
    }

    private boolean applyOperator(String name, List<Integer> operands, List<Representation> types) {
        Method method = find(classOf(types.get(0)), name, parameterTypes(types.subList(1, types.size())));
        if (method != null) {
            registers.store(cx.site.a, invoke(method, operands, types, null));
        }
        return method != null;
    }

    private void beginValue(Representation representation) {
        asm.allocate(representation.type);
        asm.constant(cx.state.mathModules().metatable(typeOf(representation)), LuaValue.class);
    }

    private void endValueOfFields(Representation representation) {
        Class<?>[] parameters = new Class<?>[1 + typeOf(representation).fieldCount()];
        Arrays.fill(parameters, double.class);
        parameters[0] = LuaValue.class;
        asm.construct(representation.type, parameters);
        stamp();
    }

    /** Stamps the new value on the stack, so that setting its fields logs nothing. */
    private void stamp() {
        if (cx.logsWrites()) {
            asm.op(Opcodes.DUP);
            asm.constant(cx.state.journal);
            asm.get(Journal.class, "epoch");
            asm.put(MathValue.class, "stamp");
        }
    }

    /** A call of a module's function, or of the module itself. */
    boolean call(LuaValue callee) {
        InstructionSite site = cx.site;
        LuaValue target = callee instanceof Table ? site.constructor : callee;
        if (!(target instanceof MathFunction function)
                || !cx.state.hasMathModules(function.modules())
                || cx.state.metatables.mathsChanged()
                || !DirectCalls.guardClosedList(cx)) {
            return false;
        }
        List<Integer> operands = new ArrayList<>();
        List<Representation> types = new ArrayList<>();
        for (int i = 0; i < site.b; i++) {
            Representation representation = operandRepresentation(DirectCalls.likelyArgument(cx, i));
            if (representation == null) {
                return false;
            }
            operands.add(site.a + 1 + i);
            types.add(representation);
        }
        MathType module = function.mathType();
        Representation own = module == null ? null : representationOf(module);
        if (own != null && callee instanceof Table && function.name().equals("__call")) {
            asm.constant(callee);
            asm.constant(function, LuaValue.class);
            asm.call(Table.class, "hasOnlyCallHandler", LuaValue.class);
            asm.jump(IFEQ, cx.deoptimize());
            return construct(own, operands, types);
        }
        if (callee instanceof Table) {
            return false;
        }
        if (own != null && function.name().equals("new")) {
            return construct(own, operands, types);
        }
        if (own != null && function.name().equals("components")) {
            return types.equals(List.of(own)) && components(own);
        }
        return callFunction(function, own == null ? DetMath.class : classOf(own), operands, types);
    }

    private boolean construct(Representation representation, List<Integer> operands, List<Representation> types) {
        int count = operands.size();
        boolean fromFields = count == typeOf(representation).fieldCount();
        if (Collections.frequency(types, Representation.DOUBLE) != count
                || !(fromFields || count == 0 || (count == 1 && representation != Representation.QUAT))) {
            return false;
        }
        guardAll(operands, types);
        boolean inline = fromFields && representation != Representation.MAT4;
        beginValue(representation);
        if (!inline) {
            asm.allocate(classOf(representation));
        }
        pushAll(operands, types);
        if (inline) {
            endValueOfFields(representation);
        } else {
            asm.construct(classOf(representation), parameterTypes(types));
            asm.construct(representation.type, LuaValue.class, classOf(representation));
            stamp();
        }
        results.takeOne(representation);
        return true;
    }

    private boolean components(Representation representation) {
        int count = Math.min(results.wanted(), typeOf(representation).fieldCount());
        if (count < 0) {
            return false;
        }
        cx.guard(cx.site.a + 1, representation);
        registers.copy(cx.site.a + 1, registers.scratch);
        for (int index = 0; index < count; index++) {
            pushField(registers.scratch, representation, index);
            registers.store(cx.site.a + index, Representation.DOUBLE);
        }
        results.padFrom(count);
        return true;
    }

    private boolean callFunction(
            MathFunction function, Class<?> owner, List<Integer> operands, List<Representation> types) {
        String name = function.name();
        Class<?>[] classes = parameterTypes(types);
        Method method = findVersioned(owner, name, classes);
        if (method == null || !Modifier.isStatic(method.getModifiers())) {
            // The maths has a form with a destination for most functions, to which Lua's extra argument must not go.
            boolean onFirst = classes.length > 0 && classes[0] == owner && classes.length == luaArity(owner, name);
            method = onFirst ? findVersioned(owner, name, Arrays.copyOfRange(classes, 1, classes.length)) : null;
            if (method == null || Modifier.isStatic(method.getModifiers())) {
                return false;
            }
        }
        if (!method.getReturnType().equals(double.class) && MathType.ofJavaClass(method.getReturnType()) == null) {
            return false;
        }
        if (name.endsWith("lerp")) {
            // Between equal quaternions the answer is the first object itself.
            guardAll(operands, types);
            pushAll(operands.subList(0, 2), types);
            asm.call(Quat.class, "eq", Quat.class);
            asm.jump(IFNE, cx.deoptimize());
        }
        results.takeOne(invoke(method, operands, types, function.version()));
        return true;
    }

    /** The arguments of the shortest form of a method, its receiver included; 0 if any form is static. */
    private static int luaArity(Class<?> owner, String name) {
        int arity = Integer.MAX_VALUE;
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name) && Modifier.isPublic(method.getModifiers())) {
                arity = Math.min(arity, Modifier.isStatic(method.getModifiers()) ? 0 : 1 + method.getParameterCount());
            }
        }
        return arity;
    }

    private static @Nullable Method findVersioned(Class<?> owner, String name, Class<?>[] types) {
        Class<?>[] withVersion = Arrays.copyOf(types, types.length + 1);
        withVersion[types.length] = Version.class;
        Method versioned = find(owner, name, withVersion);
        return versioned != null ? versioned : find(owner, name, types);
    }

    private static @Nullable Method find(Class<?> owner, String name, Class<?>[] types) {
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name)
                    && Modifier.isPublic(method.getModifiers())
                    && !method.isBridge()
                    && Arrays.equals(method.getParameterTypes(), types)) {
                return method;
            }
        }
        return null;
    }

    private static Class<?>[] parameterTypes(List<Representation> types) {
        Class<?>[] classes = new Class<?>[types.size()];
        for (int i = 0; i < classes.length; i++) {
            classes[i] = classOf(types.get(i));
        }
        return classes;
    }

    private void guardAll(List<Integer> operands, List<Representation> types) {
        for (int i = 0; i < operands.size(); i++) {
            cx.guard(operands.get(i), types.get(i));
        }
    }

    private void pushAll(List<Integer> operands, List<Representation> types) {
        for (int i = 0; i < operands.size(); i++) {
            Representation representation = types.get(i);
            registers.push(operands.get(i), representation);
            if (representation != Representation.DOUBLE) {
                asm.call(representation.type, "to" + classOf(representation).getSimpleName());
            }
        }
    }

    /** Leaves the result on the stack as a Lua value or a double, and gives its representation. */
    private Representation invoke(
            Method method, List<Integer> operands, List<Representation> types, @Nullable Version version) {
        guardAll(operands, types);
        Class<?> returned = method.getReturnType();
        Representation representation = returned == double.class
                ? Representation.DOUBLE
                : representationOf(Objects.requireNonNull(MathType.ofJavaClass(returned)));
        pushAll(operands, types);
        if (version != null && List.of(method.getParameterTypes()).contains(Version.class)) {
            asm.constant(version, Version.class);
        }
        asm.call(method);
        if (representation != Representation.DOUBLE) {
            // Allocated only now, so that HotSpot sees it initialised at once, with no barriers.
            asm.constant(cx.state.mathModules().metatable(typeOf(representation)), LuaValue.class);
            asm.call(RuntimeSupport.class, "wrap", returned, LuaValue.class);
            stamp();
        }
        return representation;
    }
}
