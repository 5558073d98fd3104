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

    /** Whether no script may catch this. A host throws an {@link Error} to stop a script, or because it is broken. */
    public static boolean endsCall(Throwable thrown) {
        return thrown instanceof Error && !(thrown instanceof StackOverflowError || thrown instanceof OutOfMemoryError);
    }

    /**
     * Throwing {@link InterruptedException} clears the thread's flag, and a script may swallow the error, so this sets
     * it again.
     */
    public static void keepInterrupt(Throwable thrown) {
        if (thrown instanceof InterruptedException || thrown.getCause() instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Gives an exception its final Lua value, which for a message starts with the file and line to blame.
     *
     * @param stack its top is the function that failed
     * @param inOperator whether that function failed in an operator that it applied, so that its own line is to blame
     */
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
            Variable name = stack.nameOf(0);
            return located(stack.where(blamed), describe(error, name != null ? name : stack.standardNameOf(0)), null);
        }
        if (thrown instanceof Failure) {
            return located(stack.where(blamed), String.valueOf(thrown.getMessage()), thrown.getCause());
        }
        if (thrown instanceof StackOverflowError) {
            return located(stack.where(blamed), "stack overflow", thrown);
        }
        if (thrown instanceof OutOfMemoryError) {
            return located("", "not enough memory", thrown);
        }
        return fromHost(thrown, stack.where(blamed));
    }

    /** A LuaJ error keeps its value and its cause. Any other exception becomes its own text, and is the cause. */
    private static ScriptError fromHost(Throwable thrown, String where) {
        keepInterrupt(thrown);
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
