package dev.mathsies.internal.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What each live register must hold as an instruction starts. The engine never checks that, so the reader of a stored
 * frame does.
 */
public final class RegisterRoles {
    /** What a register is for. */
    public enum Role {
        VALUE,
        MULTI_VALUE,
        UPVALUE,
        /** The index, limit or step of a numeric loop. */
        NUMBER,
        /** The position of a generic loop in its table. */
        CURSOR,
        /** A table whose constructor has more to store. */
        TABLE
    }

    private RegisterRoles() {}

    /** By register. Registers are allotted in order of the source, so each has the role of the nearest write before. */
    public static Role[] at(Prototype function, int pc) {
        Role[] roles = new Role[Math.max(function.registers(), function.parameters() + 1)];
        Arrays.fill(roles, Role.VALUE);
        if (function.vararg()) {
            roles[function.parameters()] = Role.MULTI_VALUE;
        }
        List<Instruction> code = function.code();
        for (int at = 0; at < pc; at++) {
            Instruction write = code.get(at);
            switch (write.op) {
                case CAPTURE -> roles[write.a] = Role.UPVALUE;
                case FOR_START -> {
                    Arrays.fill(roles, write.a, write.a + 3, pc < write.d ? Role.NUMBER : Role.VALUE);
                    roles[write.a + 3] = Role.VALUE;
                }
                case ITERATE -> Arrays.fill(roles, write.a + 4, write.a + 4 + write.c, Role.VALUE);
                case CALL, TAIL_CALL, VARARG -> {
                    boolean all = write.c < 0 || write.op == Op.TAIL_CALL;
                    Arrays.fill(roles, write.a, write.a + (all ? 1 : write.c), all ? Role.MULTI_VALUE : Role.VALUE);
                }
                default -> {
                    // Where nothing is written, `a` need not be a register.
                    if (Variables.written(write) > 0) {
                        Arrays.fill(roles, write.a, write.a + Variables.written(write), Role.VALUE);
                    }
                }
            }
        }
        for (int at = 0; at <= pc; at++) {
            if (code.get(at).op == Op.ITERATE && pc < code.get(at - 1).d) {
                roles[code.get(at).a + 3] = Role.CURSOR;
            }
        }
        markTables(code, pc, roles);
        return roles;
    }

    private static void markTables(List<Instruction> code, int pc, Role[] roles) {
        BitSet overwritten = new BitSet();
        for (int at = Math.max(0, pc); at < code.size(); at++) {
            Instruction next = code.get(at);
            if (next.op == Op.SET_LIST && !overwritten.get(next.a)) {
                roles[next.a] = Role.TABLE;
            } else if (Variables.written(next) > 0) {
                overwritten.set(next.a, next.a + Variables.written(next));
            }
        }
    }

    /** A sum of all that a waiting frame depends on. It changes if the front end makes other code of the same source. */
    public static long fingerprint(Prototype function) {
        long sum = function.registers();
        for (Instruction at : function.code()) {
            for (int part : new int[] {at.op.name().hashCode(), at.a, at.b, at.c, at.d, at.open ? 1 : 0, at.live}) {
                sum = Long.rotateLeft((sum ^ part) * 0x9E3779B97F4A7C15L, 31);
            }
        }
        return sum;
    }
}
