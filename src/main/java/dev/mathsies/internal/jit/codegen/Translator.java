package dev.mathsies.internal.jit.codegen;

import static org.objectweb.asm.Opcodes.IF_ICMPGE;

import dev.mathsies.internal.jit.bytecode.Assembler;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.TypeSet;
import dev.mathsies.internal.vm.stack.Depth;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.tiering.CompilationUnit;
import java.util.List;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/** Writes the method that does a unit's work. */
public final class Translator {
    private final Context cx;
    private final Assembler asm;
    private final Registers registers;
    private final ArithmeticCode arithmetic;
    private final BranchCode branches;
    private final FieldCode fields;
    private final IndexCode indices;
    private final StepCode steps;
    private final LoopCode loops;
    private final CallCode calls;
    private final ObjectCode objects;

    public Translator(CompilationUnit unit, Region region, Assembler asm) {
        this(new Context(
                unit, region, asm, null, Registers.DEPTH_LOCAL + 1 + (unit.pc < 0 ? 2 * unit.types.length : 2)));
    }

    /** For a function that is inlined at a caller's instruction. */
    Translator(Context caller, CompilationUnit callee) {
        this(new Context(callee, caller.region.of(callee), caller.asm, caller, caller.registers.endLocal() + 1));
    }

    private Translator(Context cx) {
        this.cx = cx;
        asm = cx.asm;
        registers = cx.registers;
        arithmetic = new ArithmeticCode(cx);
        branches = new BranchCode(cx);
        fields = new FieldCode(cx);
        indices = new IndexCode(cx);
        steps = new StepCode(cx);
        loops = new LoopCode(cx);
        calls = new CallCode(cx);
        objects = new ObjectCode(cx);
    }

    /**
     * The representation in which a register arrives. An argument is never an int: a later one would too often be none.
     */
    public static Representation entryRepresentation(CompilationUnit unit, int register) {
        Representation representation =
                unit.speculates ? Representation.admitting(unit.types[register]) : Representation.MULTI;
        if (representation == Representation.BOXED) {
            return unit.pc >= 0 && unit.types[register] == TypeSet.INT ? Representation.INT : Representation.DOUBLE;
        }
        boolean isMultiValue = register >= unit.info.parameters && (unit.pc >= 0 || register < unit.info.arguments);
        return representation.isKnown() ? representation : isMultiValue ? Representation.MULTI : Representation.ANY;
    }

    public void write() {
        if (cx.unit.pc == LuaFrame.ENTERING) {
            takeArguments(cx.unit, asm, registers);
            steps.chargeCall();
        } else {
            new FrameCode(cx).take();
            loops.recoverConstantSteps();
            steps.allowIterations();
        }
        writeRegion();
    }

    /** Takes the function and its arguments from the caller's registers. */
    void writeInline(int function, List<Integer> arguments) {
        Context caller = Objects.requireNonNull(cx.caller);
        asm.load(int.class, Registers.DEPTH_LOCAL);
        asm.push(cx.state.execution.depthLimit() - cx.unit.framesFromRoot * Depth.FRAME);
        asm.jump(IF_ICMPGE, caller.deoptimize());
        caller.registers.push(function, Representation.CLOSURE);
        asm.store(Closure.class, cx.closureLocal);
        for (int i = 0; i < cx.unit.info.parameters; i++) {
            if (i < arguments.size()) {
                registers.copy(caller.registers, arguments.get(i), i);
            } else {
                registers.setConstant(i, LuaValue.NIL);
            }
        }
        steps.chargeCall();
        writeRegion();
    }

    private void writeRegion() {
        CountedLoops counted = new CountedLoops(cx);
        cx.flow.jump(Math.max(0, cx.unit.pc));
        for (int pc = cx.region.start; pc < cx.region.end; pc++) {
            if (!cx.region.contains(pc)) {
                if (cx.flow.reachable) {
                    cx.flow.jump(pc);
                }
            } else if (cx.flow.enter(pc)) {
                cx.moveTo(pc);
                translate(cx.site);
            }
            counted.after(pc);
        }
        if (cx.flow.reachable) {
            cx.flow.jump(cx.region.end);
        }
        cx.flow.writeDeferred();
        cx.exits.write(new Returns(cx));
    }

    /** Moves the body's parameters to their registers. */
    public static void takeArguments(CompilationUnit unit, Assembler asm, Registers registers) {
        int local = Registers.DEPTH_LOCAL + 1;
        for (int register = 0; register < unit.types.length; register++) {
            Representation representation = entryRepresentation(unit, register);
            asm.load(representation.type, local);
            registers.store(register, representation);
            local += representation == Representation.DOUBLE ? 2 : 1;
        }
    }

    private void translate(InstructionSite site) {
        switch (site.op) {
            case MOVE -> registers.copy(cx.b(), site.a);
            case NIL -> {
                for (int i = 0; i < site.b; i++) {
                    registers.setConstant(site.a + i, LuaValue.NIL);
                }
            }
            case CDATA -> objects.cdata();
            case GET_UPVALUE, GET_CAPTURED -> objects.readVariable();
            case SET_UPVALUE, SET_CAPTURED -> objects.writeVariable();
            case CAPTURE -> objects.upvalue();
            case CLOSURE -> objects.closure();
            case NEW_TABLE -> objects.emptyTable();
            case NEW_RECORD -> objects.record();
            case NEW_LIST -> objects.list();
            case SET_LIST -> objects.setList();
            case GET_GLOBAL, GET_FIELD, METHOD -> fields.get();
            case SET_GLOBAL, SET_FIELD -> fields.set();
            case GET_INDEX -> indices.get();
            case SET_INDEX -> indices.set();
            case ADD, SUB, MUL, DIV, MOD, POW, NEGATE -> arithmetic.operator();
            case LENGTH -> arithmetic.length();
            case CONCAT -> arithmetic.concat();
            case NOT -> branches.not();
            case JUMP -> {
                if (site.d <= cx.pc) {
                    cx.flow.jumpToInnerHead(site.d);
                } else {
                    cx.flow.jump(site.d);
                }
            }
            case TEST -> branches.test();
            case EQUAL, LESS, LESS_EQUAL -> branches.compare();
            case LOOP -> loops.head();
            case FOR_START -> loops.start();
            case FOR_NEXT -> loops.next();
            case ITERATE -> loops.iterate();
            case CALL, TAIL_CALL -> calls.call();
            case RETURN -> new Returns(cx).instruction();
            case VARARG -> calls.vararg();
        }
    }
}
