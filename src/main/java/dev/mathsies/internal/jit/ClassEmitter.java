package dev.mathsies.internal.jit;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IRETURN;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.jit.bytecode.ConstantFields;
import dev.mathsies.internal.jit.codegen.Context;
import dev.mathsies.internal.jit.codegen.Registers;
import dev.mathsies.internal.jit.codegen.Representation;
import dev.mathsies.internal.jit.codegen.Translator;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.ShadowStack;
import dev.mathsies.internal.vm.tiering.Code;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The class round a unit's body: the {@link Code} methods that lead to it, and helpers that keep it short.
 *
 * <p>The entry methods check and unbox the arguments. They are small enough for HotSpot to inline into the caller,
 * which then need not box them either.
 */
@NotInlined
public final class ClassEmitter {
    public static final String RECURSE = "recurse";

    private static final int PRIVATE_STATIC = ACC_PRIVATE | ACC_STATIC;

    private final CompilationUnit unit;
    private final FunctionInfo info;
    private final ConstantFields constants = new ConstantFields();
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    ClassEmitter(CompilationUnit unit) {
        this.unit = unit;
        this.info = unit.info;
        // The last version that has no stack maps, which take longer to compute than the rest of the class.
        writer.visit(
                Opcodes.V1_5,
                ACC_FINAL | ACC_SUPER,
                Assembler.CLASS_NAME,
                null,
                Type.getInternalName(Code.class),
                null);
    }

    public static String bodyType(CompilationUnit unit) {
        List<Class<?>> parameters = new ArrayList<>(List.of(Closure.class, int.class));
        for (int register = 0; unit.pc < 0 && register < unit.types.length; register++) {
            parameters.add(Translator.entryRepresentation(unit, register).type);
        }
        if (unit.pc >= 0) {
            parameters.add(LuaFrame.class);
        }
        return Assembler.descriptor(LuaValue.class, parameters.toArray(new Class<?>[0]));
    }

    private Assembler method(int access, String name, String descriptor) {
        return new Assembler(writer.visitMethod(access, name, descriptor, null, null), constants);
    }

    /** The name says in a JVM profile which function this is. */
    static String bodyName(CompilationUnit unit) {
        int line = unit.pc < 0
                ? unit.info.prototype.firstLine()
                : unit.info.prototype.code().get(unit.pc).line;
        return (unit.pc < 0 ? "function" : "from") + "Line" + line;
    }

    Assembler body() {
        return method(PRIVATE_STATIC, bodyName(unit), bodyType(unit));
    }

    /** Writes the rest of the class, and gives the unit its code. */
    void define() throws IllegalAccessException {
        writeConstructor();
        writeHelpers();
        if (unit.pc >= 0) {
            writeEnter();
        } else {
            writeCalls();
        }
        constants.writeFields(writer);
        Object[] data = constants.classData();
        byte[] classFile = writer.toByteArray();
        // A hidden class has no name in a loader, so it is collected with the code that uses it.
        MethodHandles.lookup().defineHiddenClassWithClassData(classFile, data, true);
        unit.classFile = classFile;
        unit.code = (Code) data[data.length - 1];
    }

    private void writeConstructor() {
        Assembler asm = method(ACC_PRIVATE, "<init>", "()V");
        asm.load(Code.class, 0);
        asm.construct(Code.class);
        asm.op(Opcodes.RETURN);
        asm.finish();
    }

    /** {@link ShadowStack#enter}, given the rise too. It calls nothing, since every call in the body has a copy. */
    private void writeHelpers() {
        Assembler asm = method(PRIVATE_STATIC, Context.MARK, Context.MARK_TYPE);
        long[] marks = info.state.shadowStack.marks;
        asm.constant(marks);
        asm.load(int.class, 0);
        asm.push(marks.length - 1);
        asm.op(Opcodes.IAND);
        asm.method.visitVarInsn(Opcodes.LLOAD, 1);
        asm.op(Opcodes.LASTORE);
        asm.load(int.class, 0);
        asm.load(int.class, 3);
        asm.op(Opcodes.IADD);
        asm.op(IRETURN);
        asm.finish();
    }

    private void writeEnter() {
        Assembler asm = method(
                ACC_PUBLIC, "enter", Assembler.descriptor(LuaValue.class, Closure.class, LuaFrame.class, int.class));
        Label refused = new Label();
        unlessOwnClosure(asm, 1, refused);
        asm.load(Closure.class, 1);
        asm.load(int.class, 3);
        asm.load(LuaFrame.class, 2);
        returnBody(asm);
        asm.place(refused);
        asm.op(Opcodes.ACONST_NULL);
        asm.op(ARETURN);
        asm.finish();
    }

    private void unlessOwnClosure(Assembler asm, int local, Label otherwise) {
        if (unit.constantClosure != null) {
            asm.load(Closure.class, local);
            asm.constant(unit.constantClosure.closure);
            asm.jump(IF_ACMPNE, otherwise);
        }
    }

    private void returnBody(Assembler asm) {
        asm.callOwn(bodyName(unit), bodyType(unit));
        asm.op(ARETURN);
    }

    private void writeCalls() {
        writeArrayCall();
        if (info.arguments == info.parameters && info.parameters <= Code.MOST_DIRECT_ARGUMENTS) {
            for (int count = 0; count <= Code.MOST_DIRECT_ARGUMENTS; count++) {
                writeDirectCall(count);
            }
        }
        if (unit.callsItself) {
            writeRecursion();
        }
    }

    private void writeArrayCall() {
        Assembler asm = method(
                ACC_PUBLIC, "call", Assembler.descriptor(LuaValue.class, Closure.class, LuaValue[].class, int.class));
        Registers arguments = new Registers(asm, info.arguments, 4);
        for (int i = 0; i < info.arguments; i++) {
            asm.load(LuaValue[].class, 2);
            asm.push(i);
            boolean named = i < info.parameters;
            asm.call(
                    named ? RuntimeSupport.class : MultiValue.class,
                    named ? "argument" : "ofTail",
                    LuaValue[].class,
                    int.class);
            arguments.store(i, Representation.MULTI);
        }
        checkAndRun(asm, arguments, 1, 3);
        asm.load(LuaValue[].class, 2);
        interpret(asm, 3);
    }

    private void writeDirectCall(int count) {
        Class<?>[] parameters = new Class<?>[count + 2];
        Arrays.fill(parameters, LuaValue.class);
        parameters[0] = Closure.class;
        parameters[count + 1] = int.class;
        Assembler asm = method(ACC_PUBLIC, "call", Assembler.descriptor(LuaValue.class, parameters));
        int depth = count + 2;
        Registers arguments = new Registers(asm, info.parameters, depth + 1);
        for (int i = 0; i < info.parameters; i++) {
            if (i < count) {
                asm.load(LuaValue.class, 2 + i);
            } else {
                asm.nil();
            }
            arguments.store(i, Representation.MULTI);
        }
        checkAndRun(asm, arguments, 1, depth);
        arguments.pushArray(0, info.parameters);
        interpret(asm, depth);
    }

    /**
     * The same as an entry method, for arguments that are already unboxed, from code that may since have been dropped.
     */
    private void writeRecursion() {
        Assembler asm = method(PRIVATE_STATIC, RECURSE, bodyType(unit));
        Registers arguments = new Registers(asm, info.parameters, 2 + 2 * info.parameters);
        Translator.takeArguments(unit, asm, arguments);
        Label dropped = new Label();
        asm.constant(unit);
        asm.get(CompilationUnit.class, "dropped");
        asm.jump(IFNE, dropped);
        checkAndRun(asm, arguments, 0, 1);
        arguments.pushArray(0, info.parameters);
        asm.load(int.class, 1);
        asm.call(Interpreter.class, "call", Closure.class, LuaValue[].class, int.class);
        asm.op(ARETURN);
        asm.place(dropped);
        asm.constant(info.state);
        asm.load(Closure.class, 0);
        arguments.pushArray(0, info.parameters);
        asm.load(int.class, 1);
        asm.call(Calls.class, "call", LuaState.class, LuaValue.class, LuaValue[].class, int.class);
        asm.op(ARETURN);
        asm.finish();
    }

    /** Returns from the body if the depth and the arguments suit it, and otherwise goes on with the closure pushed. */
    private void checkAndRun(Assembler asm, Registers arguments, int closure, int depth) {
        Label unsuited = new Label();
        unlessOwnClosure(asm, closure, unsuited);
        asm.load(int.class, depth);
        asm.push(info.state.execution.depthLimit());
        asm.push(info.state.shadowStack.mostLevels);
        asm.call(RuntimeSupport.class, "hasRoom", int.class, int.class, int.class);
        asm.jump(IFEQ, unsuited);
        for (int i = 0; i < info.arguments; i++) {
            Representation representation = Translator.entryRepresentation(unit, i);
            if (representation.isKnown() && representation != arguments.representation(i)) {
                arguments.push(i);
                asm.isInstance(representation.isNumber() ? Num.class : representation.type);
                asm.jump(IFEQ, unsuited);
            }
        }
        asm.load(Closure.class, closure);
        asm.load(int.class, depth);
        for (int i = 0; i < info.arguments; i++) {
            arguments.push(i, Translator.entryRepresentation(unit, i));
        }
        returnBody(asm);
        asm.place(unsuited);
        asm.load(Closure.class, closure);
    }

    private void interpret(Assembler asm, int depth) {
        asm.load(int.class, depth);
        asm.call(Interpreter.class, "call", Closure.class, LuaValue[].class, int.class);
        asm.op(ARETURN);
        asm.finish();
    }
}
