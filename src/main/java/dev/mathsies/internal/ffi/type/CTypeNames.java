package dev.mathsies.internal.ffi.type;

/** Spells types as LuaJIT does in {@code tostring} and in errors. */
final class CTypeNames {
    private CTypeNames() {}

    static String of(CType type) {
        String declarator = "";
        boolean afterPointer = false;
        for (CType part = type; ; part = part.element()) {
            switch (part.kind) {
                case POINTER ->
                    declarator = "*" + join(qualifiers(part, part.size() == 4 ? "__ptr32" : ""), declarator);
                case REFERENCE -> declarator = "&" + declarator;
                case ARRAY, FUNCTION ->
                    declarator = (afterPointer ? "(" + declarator + ")" : declarator) + suffix(part);
                case VECTOR -> declarator = join("__attribute__((vector_size(" + part.size() + ")))", declarator);
                case COMPLEX -> {
                    return join(part.size() == 8 ? "complex float" : "complex", declarator);
                }
                default -> {
                    return join(qualifiers(part, base(part)), declarator);
                }
            }
            afterPointer = part.kind == CType.Kind.POINTER || part.kind == CType.Kind.REFERENCE;
        }
    }

    private static String suffix(CType type) {
        if (type.kind == CType.Kind.FUNCTION) {
            return "()";
        }
        if (type.size() == CType.UNKNOWN_SIZE) {
            return type.isVariable() ? "[?]" : "[]";
        }
        int elementSize = type.element().size();
        return "[" + (elementSize == 0 ? 0 : type.size() / elementSize) + "]";
    }

    private static String base(CType type) {
        int size = type.size();
        return switch (type.kind) {
            case BOOL -> "bool";
            case FLOAT -> size == 4 ? "float" : size == 8 ? "double" : "long double";
            case INTEGER ->
                size > 4
                        ? (type.isUnsigned() ? "uint" : "int") + 8 * size + "_t"
                        : (type.isUnsigned() ? "unsigned " : "") + (size == 1 ? "char" : size == 2 ? "short" : "int");
            case STRUCT, ENUM -> {
                CBody body = type.body();
                yield body.keyword + " " + (body.tag.isEmpty() ? Integer.toString(type.plain.id) : body.tag);
            }
            default -> "void";
        };
    }

    private static String qualifiers(CType type, String rest) {
        return join(type.has(CType.CONST) ? "const" : "", join(type.has(CType.VOLATILE) ? "volatile" : "", rest));
    }

    private static String join(String left, String right) {
        return left.isEmpty() || right.isEmpty() ? left + right : left + " " + right;
    }
}
