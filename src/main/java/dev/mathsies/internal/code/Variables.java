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
     * before that, whatever the jumps, so {@code (a or b).x} blames {@code b}.
     */
    public static @Nullable Variable describe(Prototype function, int pc, int register) {
        for (Prototype.Local local : function.locals()) {
            if (local.register() == register && local.start() <= pc && pc < local.end()) {
                return new Variable("local", local.name());
            }
        }
        for (int at = pc - 1; at >= 0; at--) {
            Instruction write = function.code().get(at);
            if (register >= write.a && register < write.a + written(write)) {
                return origin(function, at, register);
            }
        }
        return null;
    }

    private static @Nullable Variable origin(Prototype function, int pc, int register) {
        Instruction write = function.code().get(pc);
        return switch (write.op) {
            case MOVE, GET_CAPTURED -> write.b == Instruction.CONSTANT ? null : describe(function, pc, write.b);
            case GET_UPVALUE -> {
                Prototype.Capture capture = function.captures().get(write.b);
                yield new Variable(
                        function.page() != null && capture.fromRegister() ? "local" : "upvalue", capture.name());
            }
            case GET_GLOBAL -> named("global", write.kc);
            case GET_FIELD -> named("field", write.kc);
            case METHOD -> register == write.a ? named("method", write.kc) : describe(function, pc, write.b);
            default -> null;
        };
    }

    private static Variable named(String kind, LuaValue key) {
        return new Variable(kind, Bytes.raw((LuaString) key));
    }

    /** How many registers from a on are written, leaving out the variables of loops, which are locals. */
    private static int written(Instruction instruction) {
        return switch (instruction.op) {
            case SET_UPVALUE, SET_CAPTURED, SET_GLOBAL, SET_FIELD, SET_INDEX, SET_LIST -> 0;
            case JUMP, TEST, EQUAL, LESS, LESS_EQUAL, LOOP, FOR_START, FOR_NEXT, ITERATE, RETURN -> 0;
            case NIL -> instruction.b;
            case METHOD -> 2;
            case CALL, VARARG -> Math.max(1, instruction.c);
            default -> 1;
        };
    }
}
