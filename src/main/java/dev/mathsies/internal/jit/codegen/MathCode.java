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
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.math.DetMath;
import dev.mathsies.math.Mat4;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec2;
import dev.mathsies.math.Vec3;
import dev.mathsies.math.Version;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * Operators, fields and functions of Mathsies values, as calls of the methods of the same name in
 * {@code dev.mathsies.math}. HotSpot inlines those, and then removes the vectors that do not outlive an expression.
 *
 * <p>Each method gives false, having written nothing but guards, if the case is not one of its own.
 */
final class MathCode {
    private static final List<Representation> KINDS =
            List.of(Representation.VEC2, Representation.VEC3, Representation.QUAT, Representation.MAT4);
    private static final List<MathType> TYPES = List.of(MathType.VEC2, MathType.VEC3, MathType.QUAT, MathType.MAT4);
    private static final List<Class<?>> CLASSES = List.of(Vec2.class, Vec3.class, Quat.class, Mat4.class);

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

    /** {@link Representation#DOUBLE} or the kind of one of the four types; otherwise null. */
    private @Nullable Representation operandKind(int kinds) {
        Representation kind = Representation.admitting(kinds);
        if (kind == Representation.BOXED) {
            return Representation.DOUBLE;
        }
        return KINDS.contains(kind) && !cx.state.mathMetatablesChanged ? kind : null;
    }

    private static MathType typeOf(Representation kind) {
        return TYPES.get(KINDS.indexOf(kind));
    }

    private static Class<?> classOf(Representation kind) {
        return kind == Representation.DOUBLE ? double.class : CLASSES.get(KINDS.indexOf(kind));
    }

    /** Pushes the object that has a value's fields, and gives its class. */
    private Class<?> pushHolder(int register, Representation kind) {
        registers.push(register, kind);
        if (kind != Representation.MAT4) {
            return kind.type;
        }
        asm.get(LuaMat4.class, "matrix");
        return Mat4.class;
    }

    private static String fieldName(Representation kind, int index) {
        return Bytes.raw(typeOf(kind).fieldName(index)).replace('_', 'm');
    }

    private void pushField(int register, Representation kind, int index) {
        if (kind == Representation.DOUBLE) {
            registers.push(register, kind);
        } else {
            asm.get(pushHolder(register, kind), fieldName(kind, index));
        }
    }

    private int fieldIndex(@Nullable Representation kind, LuaValue key) {
        return kind == null || kind == Representation.DOUBLE ? -1 : typeOf(kind).fieldIndex(key);
    }

    /** Pushes a double. */
    boolean readField(int object, int kinds, LuaString key) {
        Representation kind = operandKind(kinds);
        int index = fieldIndex(kind, key);
        if (kind == null || index < 0) {
            return false;
        }
        cx.require(object, kind);
        pushField(object, kind, index);
        return true;
    }

    boolean writeField(int object, int kinds, int value, int valueKinds) {
        Representation kind = operandKind(kinds);
        int index = fieldIndex(kind, cx.site.kb);
        if (kind == null || index < 0 || !TypeSet.only(valueKinds, TypeSet.NUMBER)) {
            return false;
        }
        cx.require(object, kind);
        cx.require(value, Representation.DOUBLE);
        Class<?> holder = pushHolder(object, kind);
        registers.push(value, Representation.DOUBLE);
        asm.put(holder, fieldName(kind, index));
        return true;
    }

    boolean length(int kinds) {
        Representation kind = operandKind(kinds);
        return kind != null
                && kind != Representation.DOUBLE
                && applyOperator("length", List.of(cx.site.b), List.of(kind));
    }

    boolean operator(int left, int leftKinds, int right, int rightKinds) {
        Op op = cx.site.op;
        Representation leftKind = operandKind(leftKinds);
        Representation rightKind = operandKind(rightKinds);
        if (leftKind == null || rightKind == null || op == Op.POW) {
            return false;
        }
        Representation kind = leftKind == Representation.DOUBLE ? rightKind : leftKind;
        if ((kind == Representation.VEC2 || kind == Representation.VEC3)
                && (rightKind == kind || rightKind == Representation.DOUBLE)) {
            cx.require(left, leftKind);
            cx.require(right, rightKind);
            beginValue(kind);
            for (int index = 0; index < typeOf(kind).fieldCount(); index++) {
                pushField(left, leftKind, index);
                if (op != Op.NEGATE) {
                    pushField(right, rightKind, index);
                }
                ArithmeticCode.calculate(asm, op);
            }
            endValueOfFields(kind);
            registers.store(cx.site.a, kind);
            return true;
        }
        String name = op.name().toLowerCase(Locale.ROOT);
        return leftKind != Representation.DOUBLE
                && (op == Op.NEGATE
                        ? applyOperator(name, List.of(left), List.of(leftKind))
                        : applyOperator(name, List.of(left, right), List.of(leftKind, rightKind)));
    }

    private boolean applyOperator(String name, List<Integer> operands, List<Representation> kinds) {
        Method method = find(classOf(kinds.get(0)), name, parameterTypes(kinds.subList(1, kinds.size())));
        if (method != null) {
            registers.store(cx.site.a, invoke(method, operands, kinds, null));
        }
        return method != null;
    }

    private void beginValue(Representation kind) {
        asm.allocate(kind.type);
        asm.constant(cx.state.mathModules().metatable(typeOf(kind)), LuaValue.class);
    }

    private void endValueOfFields(Representation kind) {
        Class<?>[] parameters = new Class<?>[1 + typeOf(kind).fieldCount()];
        Arrays.fill(parameters, double.class);
        parameters[0] = LuaValue.class;
        asm.construct(kind.type, parameters);
    }

    /** A call of a module's function, or of the module itself. */
    boolean call(LuaValue callee) {
        InstructionSite site = cx.site;
        LuaValue target = callee instanceof Table ? site.constructor : callee;
        if (!(target instanceof MathFunction function)
                || !cx.state.hasMathModules(function.modules())
                || cx.state.mathMetatablesChanged
                || !DirectCalls.requireClosedList(cx)) {
            return false;
        }
        List<Integer> operands = new ArrayList<>();
        List<Representation> kinds = new ArrayList<>();
        for (int i = 0; i < site.b; i++) {
            Representation kind = operandKind(DirectCalls.likelyArgument(cx, i));
            if (kind == null) {
                return false;
            }
            operands.add(site.a + 1 + i);
            kinds.add(kind);
        }
        Representation own = function.module().equals("detmath")
                ? null
                : Representation.valueOf(function.module().toUpperCase(Locale.ROOT));
        if (own != null && callee instanceof Table && function.name().equals("__call")) {
            asm.constant(callee);
            asm.constant(function, LuaValue.class);
            asm.call(Table.class, "hasOnlyCallHandler", LuaValue.class);
            asm.jump(IFEQ, cx.wrongGuess());
            return construct(own, operands, kinds);
        }
        if (callee instanceof Table) {
            return false;
        }
        if (own != null && function.name().equals("new")) {
            return construct(own, operands, kinds);
        }
        if (own != null && function.name().equals("components")) {
            return kinds.equals(List.of(own)) && components(own);
        }
        return callFunction(function, own == null ? DetMath.class : classOf(own), operands, kinds);
    }

    private boolean construct(Representation kind, List<Integer> operands, List<Representation> kinds) {
        int count = operands.size();
        boolean fromFields = count == typeOf(kind).fieldCount();
        if (Collections.frequency(kinds, Representation.DOUBLE) != count
                || !(fromFields || count == 0 || (count == 1 && kind != Representation.QUAT))) {
            return false;
        }
        requireAll(operands, kinds);
        boolean inline = fromFields && kind != Representation.MAT4;
        beginValue(kind);
        if (!inline) {
            asm.allocate(classOf(kind));
        }
        pushAll(operands, kinds);
        if (inline) {
            endValueOfFields(kind);
        } else {
            asm.construct(classOf(kind), parameterTypes(kinds));
            asm.construct(kind.type, LuaValue.class, classOf(kind));
        }
        results.takeOne(kind);
        return true;
    }

    private boolean components(Representation kind) {
        int count = Math.min(results.wanted(), typeOf(kind).fieldCount());
        if (count < 0) {
            return false;
        }
        cx.require(cx.site.a + 1, kind);
        registers.copy(cx.site.a + 1, registers.scratch);
        for (int index = 0; index < count; index++) {
            pushField(registers.scratch, kind, index);
            registers.store(cx.site.a + index, Representation.DOUBLE);
        }
        results.padFrom(count);
        return true;
    }

    private boolean callFunction(
            MathFunction function, Class<?> owner, List<Integer> operands, List<Representation> kinds) {
        String name = function.name();
        Class<?>[] types = parameterTypes(kinds);
        Method method = findVersioned(owner, name, types);
        if (method == null || !Modifier.isStatic(method.getModifiers())) {
            // The maths has a form with a destination for most functions, to which Lua's extra argument must not go.
            boolean onFirst = types.length > 0 && types[0] == owner && types.length == luaArity(owner, name);
            method = onFirst ? findVersioned(owner, name, Arrays.copyOfRange(types, 1, types.length)) : null;
            if (method == null || Modifier.isStatic(method.getModifiers())) {
                return false;
            }
        }
        if (!method.getReturnType().equals(double.class) && !CLASSES.contains(method.getReturnType())) {
            return false;
        }
        if (name.endsWith("lerp")) {
            // Between equal quaternions the answer is the first object itself.
            requireAll(operands, kinds);
            pushAll(operands.subList(0, 2), kinds);
            asm.call(Quat.class, "eq", Quat.class);
            asm.jump(IFNE, cx.wrongGuess());
        }
        results.takeOne(invoke(method, operands, kinds, function.version()));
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

    private static Class<?>[] parameterTypes(List<Representation> kinds) {
        Class<?>[] types = new Class<?>[kinds.size()];
        for (int i = 0; i < types.length; i++) {
            types[i] = classOf(kinds.get(i));
        }
        return types;
    }

    private void requireAll(List<Integer> operands, List<Representation> kinds) {
        for (int i = 0; i < operands.size(); i++) {
            cx.require(operands.get(i), kinds.get(i));
        }
    }

    private void pushAll(List<Integer> operands, List<Representation> kinds) {
        for (int i = 0; i < operands.size(); i++) {
            Representation kind = kinds.get(i);
            registers.push(operands.get(i), kind);
            if (kind != Representation.DOUBLE) {
                asm.call(kind.type, "to" + classOf(kind).getSimpleName());
            }
        }
    }

    /** Leaves the result on the stack as a Lua value or a double, and gives its kind. */
    private Representation invoke(
            Method method, List<Integer> operands, List<Representation> kinds, @Nullable Version version) {
        requireAll(operands, kinds);
        Class<?> returned = method.getReturnType();
        Representation kind = returned == double.class ? Representation.DOUBLE : KINDS.get(CLASSES.indexOf(returned));
        pushAll(operands, kinds);
        if (version != null && List.of(method.getParameterTypes()).contains(Version.class)) {
            asm.constant(version, Version.class);
        }
        asm.call(method);
        if (kind != Representation.DOUBLE) {
            // Allocated only now, so that HotSpot sees it initialised at once, with no barriers.
            asm.constant(cx.state.mathModules().metatable(typeOf(kind)), LuaValue.class);
            asm.call(RuntimeSupport.class, "wrap", returned, LuaValue.class);
        }
        return kind;
    }
}
