package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.Failure;
import org.luaj.vm2.LuaValue;

/** The messages that more than one part of the module gives. */
public final class Failures {
    public static final String UNKNOWN_SIZE = "size of C type is unknown or too large";
    public static final String INVALID_TYPE = "invalid C type";

    private Failures() {}

    /** LuaJIT's messages leave out the qualifiers of a struct or enum, and of nothing else. */
    static String name(CType type) {
        return (type.body == null ? type : type.plain).toString();
    }

    public static String noMember(CType type, String name) {
        return "'" + name(type) + "' has no member named '" + name + "'";
    }

    static Failure constantLocation() {
        return new Failure("attempt to write to constant location");
    }

    static Failure noNativeCode(String action) {
        return new Failure("cannot " + action + ": native code is not available");
    }

    static Unconvertible cannotConvert(LuaValue value, CType to) {
        return new Unconvertible(value.isboolean() ? "bool" : CValue.nameOf(value), to);
    }

    /** Has a class of its own, so that a function can blame one of its arguments for it. */
    static final class Unconvertible extends Failure {
        private static final long serialVersionUID = 1L;

        final String problem;

        Unconvertible(String from, CType to) {
            this("cannot convert '" + from + "' to '" + name(to) + "'");
        }

        private Unconvertible(String problem) {
            super(problem);
            this.problem = problem;
        }
    }
}
