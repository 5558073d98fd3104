package dev.mathsies.internal.code;

import dev.mathsies.internal.text.Bytes;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Finds the names that error messages and tracebacks give to values. */
public final class Variables {
    private Variables() {}

    /**
     * What LuaJIT would call the value in a register as an instruction starts. Like LuaJIT it takes the nearest write
     * before that, whatever the jumps, so {@code (a or b).x} blames {@code b}. Lua 5.2 gives no name in that case.
     */
    public static @Nullable Variable describe(Prototype function, int pc, int register) {
        String local = localName(function, pc, register);
        if (local != null) {
            return new Variable("local", local);
        }
        int write = lastWrite(function, pc, register);
        return write < 0 || (function.chunk().lua52 && mayBeSkipped(function, write, pc))
                ? null
                : origin(function, write, register);
    }

    private static @Nullable String localName(Prototype function, int pc, int register) {
        for (Prototype.LocalVariable local : function.locals()) {
            if (local.register() == register && local.start() <= pc && pc < local.end()) {
                return local.name();
            }
        }
        return null;
    }

    /** The nearest instruction before one that writes a register, or -1. */
    private static int lastWrite(Prototype function, int pc, int register) {
        for (int at = pc - 1; at >= 0; at--) {
            Instruction write = function.code().get(at);
            if (register >= write.a && register < write.a + written(write)) {
                return at;
            }
        }
        return -1;
    }

    /** Whether a jump leads past a write, and not past the instruction that reads it. */
    private static boolean mayBeSkipped(Prototype function, int write, int read) {
        for (int at = write - 1; at >= 0; at--) {
            Instruction jump = function.code().get(at);
            if (jump.op.jumps() && write < jump.d && jump.d <= read) {
                return true;
            }
        }
        return false;
    }

    /** Whether a register holds a variable called {@code _ENV}, whose fields Lua 5.2 calls globals. */
    private static boolean holdsEnvironment(Prototype function, int pc, int register) {
        String name = localName(function, pc, register);
        int at = name == null ? lastWrite(function, pc, register) : -1;
        Op op = at < 0 ? null : function.code().get(at).op;
        Variable variable = op == Op.GET_UPVALUE || op == Op.GET_CAPTURED ? origin(function, at, register) : null;
        return Chunk.ENVIRONMENT.equals(variable == null ? name : variable.name());
    }

    private static @Nullable Variable origin(Prototype function, int pc, int register) {
        Instruction write = function.code().get(pc);
        boolean lua52 = function.chunk().lua52;
        if (lua52 && write.op == Op.MOVE && write.kb instanceof LuaString) {
            return named("constant", write.kb);
        }
        return switch (write.op) {
            case MOVE, GET_CAPTURED -> write.b == Instruction.CONSTANT ? null : describe(function, pc, write.b);
            case GET_UPVALUE -> {
                Prototype.UpvalueSource capture = function.captures().get(write.b);
                yield new Variable(
                        function.page() != null && capture.fromRegister() ? "local" : "upvalue", capture.name());
            }
            case GET_GLOBAL -> named("global", write.kc);
            case GET_FIELD -> named(lua52 && holdsEnvironment(function, pc, write.b) ? "global" : "field", write.kc);
            case GET_INDEX ->
                lua52 ? new Variable(holdsEnvironment(function, pc, write.b) ? "global" : "field", "?") : null;
            case METHOD -> register == write.a ? named("method", write.kc) : describe(function, pc, write.b);
            default -> null;
        };
    }

    private static Variable named(String kind, LuaValue key) {
        return new Variable(kind, Bytes.raw((LuaString) key));
    }

    /** How many registers from a on are written, leaving out the variables of loops, which are locals. */
    static int written(Instruction instruction) {
        return instruction.op.jumps() ? 0 : RegisterUse.written(instruction);
    }
}
