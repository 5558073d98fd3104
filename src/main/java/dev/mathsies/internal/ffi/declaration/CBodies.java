package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.Failures;
import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.ffi.Numbers;
import dev.mathsies.internal.ffi.declaration.CExpressions.Constant;
import dev.mathsies.internal.ffi.declaration.CParser.Declared;
import dev.mathsies.internal.ffi.declaration.CParser.Naming;
import dev.mathsies.internal.ffi.declaration.CParser.Specifiers;
import dev.mathsies.internal.ffi.type.CBody;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.StructLayout;
import dev.mathsies.internal.ffi.type.StructLayout.Field;
import dev.mathsies.internal.ffi.type.TypeTable;
import dev.mathsies.internal.value.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses {@code struct}, {@code union} and {@code enum} specifiers, and the {@code #pragma pack} that shapes them. */
final class CBodies {
    private static final int NO_PACKING = Integer.MAX_VALUE;
    private static final int MAX_PACK_LEVELS = 8;
    private static final int MAX_BIT_FIELD_SIZE = 4;

    private final CLexer in;
    private final CParser parser;
    private final CExpressions expressions;
    private final TypeTable types;
    private final CScope scope;
    private final int[] packLimits = new int[MAX_PACK_LEVELS];
    private int packLevel;

    /** Only {@code ffi.cdef} may introduce a tag. */
    boolean allowsNewTags;
    /** Whether a body has been read, so that reading the same text again would not give the same type. */
    boolean definedAny;

    CBodies(CLexer in, CParser parser, CExpressions expressions, Ffi ffi) {
        this.in = in;
        this.parser = parser;
        this.expressions = expressions;
        this.types = ffi.types;
        this.scope = ffi.scope;
        packLimits[0] = NO_PACKING;
    }

    /** Reads from the keyword on. As in LuaJIT, the type and the declaration around it share their attributes. */
    CType specifier(Attributes attributes) {
        String keyword = in.expect(in.token);
        attributes.read(in, expressions);
        CType type = in.at("{") ? types.tagged(keyword, "") : tagged(keyword);
        CBody body = type.body();
        if (!in.at("{")) {
            return type;
        }
        if (body.size != CType.UNKNOWN_SIZE || body.isOpen) {
            throw redefinition(body.tag);
        }
        definedAny = true;
        in.enter();
        body.isOpen = true;
        try {
            in.next();
            if (type.kind == Kind.ENUM) {
                enumerators(body, attributes);
            } else {
                members(body, attributes);
            }
        } finally {
            body.isOpen = false;
        }
        in.leave();
        return type;
    }

    private CType tagged(String keyword) {
        if (!in.at(CLexer.NAME)) {
            throw in.expected(CLexer.NAME);
        }
        String tag = in.text;
        CType type = scope.findTag(tag);
        if (type == null) {
            if (!allowsNewTags) {
                throw in.error("undeclared or implicit tag '" + tag + "'");
            }
            type = types.tagged(keyword, tag);
            scope.declareTag(tag, type);
        } else if (!type.body().keyword.equals(keyword)) {
            throw redefinition(tag);
        }
        in.next();
        return type;
    }

    private Failure redefinition(String name) {
        return in.error("attempt to redefine '" + name + "'");
    }

    private void enumerators(CBody body, Attributes attributes) {
        List<CMember> constants = new ArrayList<>();
        long value = 0;
        boolean hasNegative = false;
        do {
            if (in.at(CLexer.NAME) && scope.find(in.text) != null) {
                throw redefinition(in.text);
            }
            String name = in.expect(CLexer.NAME);
            if (in.accept("=")) {
                value = expressions.integer().exact();
            }
            hasNegative |= value < 0;
            CType type = value > Integer.MAX_VALUE ? types.uint32 : types.int32;
            scope.declare(name, CScope.Role.CONSTANT, type, value);
            constants.add(CMember.constant(name, type, value));
            value = value == 0xffff_ffffL ? 0 : value + 1;
        } while (in.accept(",") && !in.at("}"));
        in.expect("}");
        attributes.read(in, expressions);
        body.name(constants);
        body.hasNegative = hasNegative;
        body.size = 4;
        body.alignment = 4;
    }

    private void members(CBody body, Attributes attributes) {
        List<Field> fields = new ArrayList<>();
        List<CMember> constants = new ArrayList<>();
        boolean ended = false;
        while (!in.at("}")) {
            Specifiers specifiers = parser.specifiers(Set.of("static"));
            do {
                if (ended) {
                    throw in.expected("}");
                }
                Declared declared = parser.declarator(specifiers, Naming.FIELD);
                types.newEntry(declared.name());
                CType type = declared.type();
                if (specifiers.isStatic()) {
                    constants.add(CMember.constant(declared.name(), type, initialiser(type)));
                } else if (declared.name().isEmpty() && type.kind == Kind.ENUM && !in.at(":")) {
                    for (CMember constant : type.body().members()) {
                        types.charge(constant.name);
                        constants.add(constant);
                    }
                } else {
                    fields.add(field(declared));
                    ended = type.isVariable() || (type.kind == Kind.ARRAY && type.size() == CType.UNKNOWN_SIZE);
                }
            } while (in.accept(","));
            in.expect(";");
        }
        in.next();
        attributes.read(in, expressions);
        new StructLayout(in, types, body, attributes, packLimits[packLevel], constants).complete(fields);
    }

    private Field field(Declared declared) {
        CType type = declared.type();
        int bits = StructLayout.NOT_A_BIT_FIELD;
        if (in.accept(":")) {
            bits = expressions.size();
            declared.attributes().read(in, expressions);
            int most = type.kind == Kind.BOOL ? 1 : type.kind == Kind.INTEGER ? 8 * type.size() : -1;
            if (bits > most
                    || type.size() > MAX_BIT_FIELD_SIZE
                    || (bits == 0 && !declared.name().isEmpty())) {
                throw in.error("invalid value near ':'");
            }
        } else if (declared.name().isEmpty() && (type.kind != Kind.STRUCT || type.isVariable())) {
            throw in.expected(CLexer.NAME);
        }
        return new Field(declared.name(), type, bits, declared.attributes());
    }

    /** Reads the {@code = value} of a {@code static const}, which must be an integer of at most 32 bits. */
    long initialiser(CType type) {
        if (type.kind != Kind.INTEGER || !type.has(CType.CONST) || type.size() > 4) {
            throw in.error(Failures.INVALID_TYPE);
        }
        in.expect("=");
        Constant constant = expressions.integer();
        return Numbers.narrow(constant.value(), type.size(), type.isUnsigned());
    }

    /** Reads what follows {@code #pragma pack}. */
    void pack() {
        in.expect("(");
        if (in.at(CLexer.NAME)) {
            if (in.text.equals("push")) {
                if (packLevel + 1 < MAX_PACK_LEVELS) {
                    packLimits[packLevel + 1] = packLimits[packLevel];
                    packLevel++;
                }
            } else if (in.text.equals("pop")) {
                packLevel = Math.max(0, packLevel - 1);
            } else {
                throw in.errorNear("unexpected symbol");
            }
            in.next();
            if (!in.accept(",")) {
                in.expect(")");
                return;
            }
        }
        boolean limited = in.at(CLexer.INTEGER);
        packLimits[packLevel] = limited ? (int) Math.min(Long.highestOneBit(in.value | 1), NO_PACKING) : NO_PACKING;
        in.accept(CLexer.INTEGER);
        in.expect(")");
    }
}
