package dev.mathsies.internal.vm.stack;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.RegisterRoles;
import dev.mathsies.internal.value.InternalValue;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.ops.Metamethods;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;

/** The stored form of frames, for one snapshot. It keeps what it has worked out about each place in the code. */
public final class FrameRecords {
    private static final int MOST_CURSOR = 1 << 28;

    private final LuaState state;
    private final Map<Place, Layout> layouts = new HashMap<>();
    private final Map<FunctionInfo, Long> fingerprints = new HashMap<>();

    private record Place(FunctionInfo function, int pc) {}

    private record Layout(List<RegisterRoles.Role> roles, List<String> labels) {}

    public FrameRecords(LuaState state) {
        this.state = state;
    }

    private Layout layoutAt(FunctionInfo function, int pc) {
        return layouts.computeIfAbsent(new Place(function, pc), place -> {
            Prototype prototype = function.prototype;
            List<RegisterRoles.Role> roles = List.of(RegisterRoles.at(prototype, pc));
            String file = prototype.chunk().shortName();
            List<String> labels = new ArrayList<>(Collections.nCopies(roles.size(), file + ": a temporary value"));
            if (prototype.vararg()) {
                labels.set(prototype.parameters(), file + ": '...'");
            }
            for (Prototype.LocalVariable local : prototype.locals()) {
                if (local.start() <= pc && pc < local.end()) {
                    labels.set(local.register(), file + ": local '" + local.name() + "'");
                }
            }
            return new Layout(roles, labels);
        });
    }

    private long fingerprint(FunctionInfo function) {
        return fingerprints.computeIfAbsent(function, key -> RegisterRoles.fingerprint(key.prototype));
    }

    /** The function and arguments of a call are only details. Compiled code does not keep those of a yield at all. */
    public void write(LuaFrame frame, boolean hasYielded, RecordOut out) {
        FunctionInfo function = frame.closure.info;
        Instruction waiting = function.prototype.code().get(Math.max(0, frame.pc));
        int live = frame.liveRegisters();
        int kept = frame.pc >= 0 && (waiting.op == Op.CALL || waiting.op == Op.TAIL_CALL) ? waiting.a : live;
        List<String> labels = layoutAt(function, frame.pc).labels;
        String file = function.prototype.chunk().shortName();
        out.label(file + ": the line reached").whole(waiting.line);
        out.label("<function>").value(frame.closure);
        out.label(file + ": the instruction reached").whole(frame.pc);
        for (int register = 0; register < kept; register++) {
            out.label(labels.get(register)).value(MutableNumber.unwrap(frame.registers[register]));
        }
        out.details();
        out.whole(Depth.frames(frame.frames));
        out.whole(fingerprint(function));
        for (int register = kept; register < live && !(hasYielded && waiting.op == Op.CALL); register++) {
            out.value(MutableNumber.unwrap(frame.registers[register]));
        }
    }

    /** Gives null if this release makes other code of the frame's function. */
    public @Nullable LuaFrame read(RecordIn in) {
        in.whole();
        Closure closure = in.value(Closure.class);
        int pc = in.whole(LuaFrame.UNSTARTED, Integer.MAX_VALUE);
        List<LuaValue> contents = new ArrayList<>();
        while (in.hasMore()) {
            contents.add(in.value(LuaValue.class));
        }
        in.details();
        int depth = readDepth(in);
        if (in.whole() != fingerprint(closure.info)) {
            return null;
        }
        while (in.hasMore()) {
            contents.add(in.value(LuaValue.class));
        }
        in.check(pc < closure.info.prototype.code().size());
        // Working out a layout takes a pass over the code, which a forged snapshot must not ask for without end.
        in.charge(Sizes.FRAME
                + (long) Sizes.REFERENCE * closure.info.registers
                + (layouts.containsKey(new Place(closure.info, pc))
                        ? 0
                        : closure.info.prototype.code().size() / 4));
        LuaFrame frame = new LuaFrame(closure, pc, depth);
        in.check(contents.size() <= frame.liveRegisters());
        Arrays.fill(frame.registers, LuaValue.NIL);
        List<RegisterRoles.Role> roles = layoutAt(closure.info, pc).roles;
        for (int register = 0; register < frame.liveRegisters(); register++) {
            LuaValue content = register < contents.size() ? contents.get(register) : LuaValue.NIL;
            in.check(fits(content, roles.get(register)));
            frame.registers[register] = content;
        }
        return frame;
    }

    private static boolean fits(LuaValue content, RegisterRoles.Role role) {
        return switch (role) {
            case VALUE -> !(content instanceof InternalValue);
            case MULTI_VALUE -> content instanceof MultiValue || !(content instanceof InternalValue);
            case UPVALUE -> content instanceof Upvalue;
            case NUMBER -> content instanceof Num;
            case CURSOR -> content instanceof Num cursor && cursor.isint() && Math.abs(cursor.value) <= MOST_CURSOR;
            case TABLE -> content instanceof Table;
        };
    }

    /** Whether a frame stands where a yield could have left it. */
    static boolean canWait(Frame frame) {
        if (!(frame instanceof LuaFrame lua)) {
            return true;
        }
        Op op = lua.pc < 0 ? Op.LOOP : lua.closure.info.prototype.code().get(lua.pc).op;
        return op == Op.CALL || op == Op.TAIL_CALL || op == Op.ITERATE || Metamethods.of(op) != null;
    }

    /** Starts the details of any other frame. */
    public static void writeDepth(Frame frame, RecordOut out) {
        out.details();
        out.whole(Depth.frames(frame.frames));
    }

    public static int readDepth(RecordIn in) {
        in.details();
        return in.whole(0, Integer.MAX_VALUE / Depth.FRAME - 1) * Depth.FRAME;
    }

    public Frame readProtectedCall(RecordIn in) {
        ProtectedCall function = in.value(ProtectedCall.class);
        in.check(function.state == state);
        return new ProtectedCall.Catch(function, in.optional(LuaFunction.class), readDepth(in));
    }
}
