package dev.mathsies.internal.vm.error;

import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Turns whatever was thrown into a Lua error, worded as LuaJIT words it. */
public final class Errors {
    private Errors() {}

    /** The stack's top is the function that failed: by itself, or in an operator that it applied. */
    public static ScriptError resolve(Throwable thrown, CallStack stack, boolean inOperator) {
        if (thrown instanceof ScriptError resolved) {
            return resolved;
        }
        Activation top = stack.at(0);
        int blamed = inOperator || (top != null && top.isLua()) ? 0 : 1;
        if (thrown instanceof OperandError error) {
            return located(stack.where(0), describe(error, top), null);
        }
        if (thrown instanceof ArgumentError error) {
            return located(stack.where(blamed), describe(error, stack.nameOf(0)), null);
        }
        if (thrown instanceof Failure) {
            return located(stack.where(blamed), String.valueOf(thrown.getMessage()), thrown.getCause());
        }
        if (thrown instanceof StackOverflowError) {
            return located(stack.where(blamed), "stack overflow", null);
        }
        if (thrown instanceof OutOfMemoryError) {
            return located("", "not enough memory", thrown);
        }
        return fromHost(thrown, stack.where(blamed));
    }

    private static ScriptError fromHost(Throwable thrown, String where) {
        if (!(thrown instanceof LuaError error)) {
            return located(where, Bytes.textToRaw(thrown.toString()), thrown);
        }
        Throwable cause = error.getCause() != null ? error.getCause() : error;
        LuaValue value = MultiValue.canonical(error.getMessageObject());
        return value instanceof LuaString
                ? located(where, Bytes.textToRaw(String.valueOf(error.getMessage())), cause)
                : new ScriptError(value, cause);
    }

    private static ScriptError located(String where, String message, @Nullable Throwable cause) {
        return new ScriptError(Bytes.ofRaw(where + message), cause);
    }

    private static String describe(OperandError error, @Nullable Activation top) {
        Variable variable = top == null || error.operand == OperandError.UNNAMED ? null : top.operand(error.operand);
        String value = "a " + error.type + " value";
        return "attempt to " + error.getMessage() + " "
                + (variable == null ? value : variable.kind() + " '" + variable.name() + "' (" + value + ")");
    }

    private static String describe(ArgumentError error, @Nullable Variable function) {
        String name = function == null ? "?" : function.name();
        int position = error.position - (function != null && function.kind().equals("method") ? 1 : 0);
        String subject = position == 0
                ? "calling '" + name + "' on bad self"
                : "bad argument #" + position + " to '" + name + "'";
        return subject + " (" + error.getMessage() + ")";
    }
}
