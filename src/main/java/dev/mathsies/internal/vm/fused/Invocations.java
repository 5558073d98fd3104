package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.table.FieldCache;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.interpreter.InstructionSite;
import dev.mathsies.internal.vm.interpreter.Interpreter;
import dev.mathsies.internal.vm.interpreter.OpHandler;
import dev.mathsies.internal.vm.ops.Calls;
import dev.mathsies.internal.vm.ops.Metatables;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Unwind;
import dev.mathsies.internal.vm.tiering.Code;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * The {@link Superinstruction}s of calls. A function and its arguments are always stored in their registers, where the
 * collector and {@code debug} expect them.
 */
final class Invocations {
    private Invocations() {}

    /** Looks up a method of a table or a string. */
    static final class FindMethod extends Superinstruction {
        private final Metatables metatables;
        private final Expression object;
        private final FieldCache cache;
        private final int base;

        FindMethod(Metatables metatables, Expression object, LuaString name, int base) {
            this.metatables = metatables;
            this.object = object;
            this.cache = new FieldCache(name);
            this.base = base;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            LuaValue self = object.value(frame);
            Table holder =
                    self instanceof Table table ? table : self instanceof LuaString ? metatables.stringMethods() : null;
            LuaValue method = holder == null ? null : cache.read(holder);
            if (self == null || method == null || method instanceof MutableNumber) {
                return MISS;
            }
            frame.registers[base] = method;
            frame.registers[base + 1] = self;
            return next;
        }
    }

    static final class Call extends Superinstruction {
        private final LuaState state;
        private final InstructionSite site;
        private final int pc;
        private final int base;
        private final int count;
        private final int wanted;

        Call(LuaState state, InstructionSite site, int pc) {
            this.state = state;
            this.site = site;
            this.pc = pc;
            base = site.a;
            count = site.b;
            wanted = site.c;
        }

        @Override
        public int run(LuaFrame frame, int depth) {
            LuaValue[] registers = frame.registers;
            frame.pc = pc;
            boolean replaces = site.op == Op.TAIL_CALL && Calls.replacesCaller(state, registers[base]);
            LuaValue result = call(frame, Interpreter.calleeDepth(state, depth, replaces));
            if (replaces) {
                return frame.stop(result);
            }
            if (result instanceof InternalValue || wanted > 1) {
                return spread(frame, result);
            }
            if (wanted != 0 || site.op == Op.TAIL_CALL) {
                registers[base] = result;
            }
            return next;
        }

        private LuaValue call(LuaFrame frame, int depth) {
            LuaValue[] registers = frame.registers;
            if (site.open && registers[base + count] instanceof MultiValue) {
                return Calls.call(state, registers[base], OpHandler.list(frame, base + 1, site), depth);
            }
            if (registers[base] instanceof Closure closure
                    && closure.info.state == state
                    && closure.info.code == Code.INTERPRETED) {
                return Interpreter.call(closure, registers, base + 1, count, depth);
            }
            if (registers[base] instanceof Builtin builtin && builtin.state == state) {
                return builtin.enter(MultiValue.copy(registers, base + 1, count), depth);
            }
            return Calls.call(state, registers[base], registers, base + 1, count, depth);
        }

        @NotInlined
        private int spread(LuaFrame frame, LuaValue result) {
            if (result instanceof Unwind unwind) {
                return frame.stop(unwind.push(frame));
            }
            if (wanted < 0 || site.op == Op.TAIL_CALL) {
                frame.registers[base] = result;
            } else if (wanted > 0) {
                MultiValue.spread(result, frame.registers, base, wanted);
            }
            return next;
        }
    }
}
