package dev.mathsies.internal.syntax;

import java.util.Arrays;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** What must be known of all a constructor's fields before any is generated. They may be added in any order. */
final class FieldSummary {
    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    /** So many are compared pair by pair. On JDK 25, the first sort costs a fifth of a short run. */
    private static final int FEW_KEYS = 64;

    /** How many fields have no key, and how many have one. */
    int positional;

    int keyed;

    /** Whether LuaJIT would copy some field from a template, and whether there is some other. */
    boolean hasConstantField;

    boolean hasOtherField;

    private boolean hasComputedKey;
    private double leastIndex = Double.POSITIVE_INFINITY;

    /** A constructor may have a million keys, so only 64 bits of each are kept. */
    private long[] fingerprints = {};

    void add(Expr field) {
        hasConstantField |= isConstant(field);
        hasOtherField |= !isConstant(field);
        Expr key = field.left;
        if (key == null) {
            positional++;
            return;
        }
        hasComputedKey |= key.kind != Expr.CONSTANT;
        if (key.isNumber() && key.value.todouble() >= 1) {
            leastIndex = Math.min(leastIndex, key.value.todouble());
        }
        if (keyed == fingerprints.length) {
            fingerprints = Arrays.copyOf(fingerprints, Math.max(8, 2 * keyed));
        }
        fingerprints[keyed++] = fingerprint(key.value);
    }

    /** Whether two fields might have the same key. */
    boolean keysMayCollide() {
        if (hasComputedKey || leastIndex <= positional) {
            return true;
        }
        boolean sorts = keyed > FEW_KEYS;
        if (sorts) {
            Arrays.sort(fingerprints, 0, keyed);
        }
        for (int i = 1; i < keyed; i++) {
            for (int earlier = sorts ? i - 1 : 0; earlier < i; earlier++) {
                if (fingerprints[i] == fingerprints[earlier]) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether LuaJIT would copy a field from a template. */
    static boolean isConstant(Expr field) {
        Expr key = field.left;
        boolean constantKey = key == null || (isFoldedByLuaJit(key) && key.value != LuaValue.NIL);
        return constantKey && isFoldedByLuaJit(field.right());
    }

    /** It leaves -0 and NaN to be computed. */
    private static boolean isFoldedByLuaJit(Expr expr) {
        double number = expr.isNumber() ? expr.value.todouble() : 0;
        return expr.kind == Expr.CONSTANT && !Double.isNaN(number) && Double.compare(number, -0.0) != 0;
    }

    private static long fingerprint(LuaValue key) {
        if (key instanceof LuaString string) {
            long hash = FNV_OFFSET;
            for (int i = 0; i < string.m_length; i++) {
                hash = (hash ^ string.luaByte(i)) * FNV_PRIME;
            }
            return hash;
        }
        if (key.type() == LuaValue.TNUMBER) {
            // Adding zero makes one key of 0 and -0.
            return Double.doubleToLongBits(key.todouble() + 0.0);
        }
        // These are the bits of NaNs, which no constant is.
        return key == LuaValue.NIL ? -1 : key.toboolean() ? -2 : -3;
    }
}
