package dev.mathsies.internal.ffi.declaration;

import dev.mathsies.internal.ffi.Failures;
import dev.mathsies.internal.ffi.Ffi;
import dev.mathsies.internal.ffi.declaration.CScope.Role;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.ffi.type.TypeTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses one text of C declarations, or one type name, into a state's types and names. */
public final class CParser {
    /** Typedefs could otherwise nest types without end, one short declaration at a time. */
    public static final int MAX_TYPE_DEPTH = 100;

    private static final Set<String> STORAGE_CLASSES = Set.of("typedef", "extern", "static", "auto", "register");
    private static final Set<String> MODIFIERS = Set.of("long", "short", "signed", "unsigned", "complex");
    private static final Set<String> OTHER_TYPE_STARTS =
            Set.of("struct", "union", "enum", "const", "volatile", "restrict", "__attribute__", "__declspec", "$");

    enum Naming {
        REQUIRED,
        OPTIONAL,
        /** Optional too, but attributes shape the field and not its type. */
        FIELD,
        NONE
    }

    record Specifiers(CType type, Attributes attributes, boolean isTypedef, boolean isStatic) {}

    /** The name is empty if there was none. */
    record Declared(String name, CType type, Attributes attributes) {}

    /** One pointer, reference, array or function in a declarator. Only an array has a length. */
    private record Derivation(Kind kind, int length, boolean variable, Attributes attributes) {
        Derivation(Kind kind, Attributes attributes) {
            this(kind, 0, false, attributes);
        }
    }

    private final Ffi ffi;
    private final TypeTable types;
    private final CLexer in;
    private final CExpressions expressions;
    private final CBodies bodies;

    /** The parameter list that ended last, which in a prototype is that of the function itself. */
    private @Nullable List<CType> latestParameters;

    CParser(Ffi ffi, String source, List<Object> parameters) {
        this.ffi = ffi;
        this.types = ffi.types;
        this.in = new CLexer(source, parameters);
        this.expressions = new CExpressions(in, this, ffi);
        this.bodies = new CBodies(in, this, expressions, ffi);
    }

    void parseDeclarations() {
        bodies.allowsNewTags = true;
        in.next();
        for (boolean first = true; !in.at(CLexer.END); first = false) {
            if (in.at("#")) {
                directive();
            } else if (!in.accept(";") && !declaration() && !(first && in.at(CLexer.END))) {
                in.expect(";");
            }
        }
        in.finish();
    }

    CType parseType() {
        in.next();
        CType type = typeName();
        in.finish();
        return type;
    }

    /** Whether the text defined a struct, union or enum, and so gives a new type each time. */
    boolean definedType() {
        return bodies.definedAny;
    }

    private void directive() {
        int line = in.line;
        in.next();
        boolean isPragma = in.at(CLexer.NAME) && in.text.equals("pragma");
        if (!isPragma && !in.at(CLexer.INTEGER) && !(in.at(CLexer.NAME) && in.text.equals("line"))) {
            throw in.errorNear("unexpected symbol");
        }
        if (isPragma) {
            in.next();
            if (in.at(CLexer.NAME) && in.text.equals("pack")) {
                in.next();
                bodies.pack();
                return;
            }
        }
        if (in.line == line) {
            in.skipLine();
        }
    }

    /** Returns true if it ended with a function's body, which needs no semicolon. */
    private boolean declaration() {
        Specifiers specifiers = specifiers(Set.of("typedef", "extern", "static"));
        if (specifiers.type.body != null && (in.at(";") || in.at(CLexer.END))) {
            return false;
        }
        do {
            Declared declared = declarator(specifiers, Naming.REQUIRED);
            // As in LuaJIT, the first declaration of a name stands and later ones are ignored.
            if (ffi.scope.find(declared.name) == null) {
                declare(specifiers, declared.name, declared.type);
            }
            if (declared.type.kind == Kind.FUNCTION && in.at("{")) {
                in.skipping = true;
                in.next();
                in.skipTo("{", "}");
                in.next();
                return true;
            }
        } while (in.accept(","));
        return false;
    }

    private void declare(Specifiers specifiers, String name, CType type) {
        if (specifiers.isTypedef) {
            ffi.scope.declare(name, Role.TYPE, type, 0);
        } else if (type.kind != Kind.FUNCTION && (specifiers.isStatic || in.at("="))) {
            ffi.scope.declare(name, Role.CONSTANT, type, bodies.initialiser(type));
        } else {
            ffi.scope.declareExternal(name, type, latestParameters);
            latestParameters = null;
        }
    }

    boolean atType() {
        return sizeOfKeyword() != 0
                || MODIFIERS.contains(in.token)
                || OTHER_TYPE_STARTS.contains(in.token)
                || namedType() != null;
    }

    CType typeName() {
        return declarator(specifiers(Set.of()), Naming.NONE).type;
    }

    /** Reads what comes before the declarators, which may include these storage classes. */
    Specifiers specifiers(Set<String> allowed) {
        Attributes attributes = new Attributes();
        Set<String> words = new HashSet<>();
        CType named = null;
        int size = 0;
        boolean isBasic = false;
        while (true) {
            attributes.read(in, expressions);
            String word = in.token;
            if (STORAGE_CLASSES.contains(word) || word.equals("inline")) {
                if (!allowed.contains(word) && !word.equals("inline")) {
                    throw in.errorNear("bad storage class");
                }
            } else if (named != null) {
                break;
            } else if (MODIFIERS.contains(word) || (size == 0 && sizeOfKeyword() != 0)) {
                size = size == 0 ? sizeOfKeyword() : size;
                isBasic = true;
            } else if (isBasic) {
                break;
            } else {
                named = typeSpecifier(attributes);
                continue;
            }
            if (!words.add(word) && word.equals("long")) {
                words.add("long long");
            }
            in.next();
        }
        CType type = types.qualified(named == null ? basicType(words, size) : named, attributes.qualifiers);
        return new Specifiers(type, attributes, words.contains("typedef"), words.contains("static"));
    }

    private int sizeOfKeyword() {
        return switch (in.token) {
            case "void" -> CType.UNKNOWN_SIZE;
            case "bool", "char", "__int8" -> 1;
            case "__int16" -> 2;
            case "int", "float", "__int32" -> 4;
            case "double", "__int64" -> 8;
            default -> 0;
        };
    }

    private CType basicType(Set<String> words, int size) {
        if (words.contains("void")) {
            return types.voidType;
        }
        if (words.contains("bool")) {
            return types.bool;
        }
        if (words.contains("float") || words.contains("double") || words.contains("complex")) {
            CType real = types.scalar(Kind.FLOAT, words.contains("float") ? 4 : words.contains("long") ? 16 : 8, 0);
            return words.contains("complex") ? types.complexOf(real) : real;
        }
        int sign = words.contains("unsigned") ? CType.UNSIGNED : 0;
        if (words.contains("short")) {
            return types.integer(2, sign);
        }
        if (words.contains("long") && size != 1) {
            return types.integer(8, words.contains("long long") ? sign : sign | CType.LONG);
        }
        return types.integer(size == 0 ? 4 : size, sign);
    }

    private CType typeSpecifier(Attributes attributes) {
        if (in.at("struct") || in.at("union") || in.at("enum")) {
            return bodies.specifier(attributes);
        }
        CType type = in.at(CLexer.TYPE) ? in.type : namedType();
        if (type == null) {
            throw in.errorNear("declaration specifier expected");
        }
        in.next();
        return type;
    }

    private @Nullable CType namedType() {
        if (!in.at(CLexer.NAME)) {
            return null;
        }
        CScope.Meaning symbol = ffi.scope.find(in.text);
        if (symbol == null) {
            return ffi.maths.type(in.text);
        }
        return symbol.role() == Role.TYPE ? symbol.type() : null;
    }

    Declared declarator(Specifiers specifiers, Naming naming) {
        Attributes attributes = specifiers.attributes.inherited();
        List<Derivation> derivations = new ArrayList<>();
        String name = derivations(derivations, attributes, naming);
        CType type = withMode(specifiers.type, attributes);
        for (Derivation derivation : derivations) {
            type = bounded(derive(type, derivation));
        }
        if (attributes.alignment != 0 && naming != Naming.FIELD && type.kind != Kind.FUNCTION) {
            type = types.aligned(type, attributes.alignment);
        }
        return new Declared(name, type, attributes);
    }

    CType bounded(CType type) {
        if (type.depth() > MAX_TYPE_DEPTH) {
            throw in.tooDeep();
        }
        return type;
    }

    /** Appends derivations in the order in which they apply to the base type, and returns the declared name. */
    private String derivations(List<Derivation> list, Attributes attributes, Naming naming) {
        in.enter();
        while (in.at("*") || in.at("&") || in.at("&&")) {
            Kind kind = in.expect(in.token).equals("*") ? Kind.POINTER : Kind.REFERENCE;
            add(list, list.size(), new Derivation(kind, new Attributes().read(in, expressions)));
        }
        int suffixesAt = list.size();
        String name = "";
        if (in.accept("(")) {
            attributes.read(in, expressions);
            if (naming != Naming.REQUIRED && naming != Naming.FIELD && (in.at(")") || atType())) {
                add(list, suffixesAt, parameters());
            } else {
                name = derivations(list, attributes, naming);
                in.expect(")");
            }
        } else if (naming == Naming.REQUIRED || (naming != Naming.NONE && in.at(CLexer.NAME))) {
            name = in.expect(CLexer.NAME);
        }
        while (in.at("[") || in.at("(")) {
            add(list, suffixesAt, in.expect(in.token).equals("[") ? dimension() : parameters());
        }
        attributes.read(in, expressions);
        in.leave();
        return name;
    }

    private void add(List<Derivation> list, int index, Derivation derivation) {
        if (list.size() >= MAX_TYPE_DEPTH) {
            throw in.tooDeep();
        }
        list.add(index, derivation);
    }

    private Derivation dimension() {
        Attributes attributes = new Attributes().read(in, expressions);
        boolean variable = in.accept("?");
        int length = variable || in.at("]") ? CType.UNKNOWN_SIZE : expressions.size();
        in.expect("]");
        return new Derivation(Kind.ARRAY, length, variable, attributes);
    }

    private Derivation parameters() {
        List<CType> found = new ArrayList<>();
        if (!in.at(")")) {
            do {
                if (in.accept(".")) {
                    in.expect(".");
                    in.expect(".");
                    break;
                }
                CType type = declarator(specifiers(Set.of("register")), Naming.OPTIONAL).type;
                if (type.kind != Kind.VOID) {
                    found.add(type.kind == Kind.ARRAY ? types.pointerTo(type.element()) : type);
                }
            } while (in.accept(","));
        }
        in.expect(")");
        latestParameters = found;
        return new Derivation(Kind.FUNCTION, new Attributes());
    }

    private CType withMode(CType base, Attributes attributes) {
        if (base.kind != Kind.INTEGER && base.kind != Kind.FLOAT) {
            return base;
        }
        CType type = base;
        int size = attributes.modeSize;
        if (size != 0 && (base.kind == Kind.INTEGER || size == 4 || size == 8)) {
            type = types.scalar(base.kind, size, base.flags & CType.UNSIGNED);
        }
        if (attributes.vectorSize >= type.size()) {
            type = types.vectorOf(type.plain, attributes.vectorSize);
        }
        return types.qualified(type, base.flags & CType.QUALIFIERS);
    }

    private CType derive(CType type, Derivation derivation) {
        boolean returnsNonValue =
                derivation.kind == Kind.FUNCTION && (type.kind == Kind.FUNCTION || type.kind == Kind.ARRAY);
        if (returnsNonValue || (type.kind == Kind.REFERENCE && derivation.kind != Kind.FUNCTION)) {
            throw in.error(Failures.INVALID_TYPE);
        }
        Attributes attributes = derivation.attributes;
        return switch (derivation.kind) {
            case POINTER -> {
                CType pointer = attributes.pointer32 ? types.pointerTo(type, 4) : types.pointerTo(type);
                pointer = types.qualified(pointer, attributes.qualifiers);
                yield attributes.alignment == 0 ? pointer : types.aligned(pointer, attributes.alignment);
            }
            case REFERENCE -> types.referenceTo(type);
            case FUNCTION -> types.functionReturning(type);
            default -> array(type, derivation);
        };
    }

    private CType array(CType element, Derivation dimension) {
        long size = dimension.length < 0 ? CType.UNKNOWN_SIZE : (long) dimension.length * element.size();
        if (element.size() == CType.UNKNOWN_SIZE || element.isVariable() || size > Integer.MAX_VALUE) {
            throw in.error(Failures.UNKNOWN_SIZE);
        }
        return types.arrayOf(element, (int) size, dimension.variable);
    }
}
