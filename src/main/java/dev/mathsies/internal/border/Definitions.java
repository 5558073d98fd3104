package dev.mathsies.internal.border;

import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.reflect.Signature;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;

/** Writes a host's API as a Lua Language Server definitions file. */
public final class Definitions {
    private static final Set<String> KEYWORDS = Set.of(
            "and",
            "break",
            "do",
            "else",
            "elseif",
            "end",
            "false",
            "for",
            "function",
            "goto",
            "if",
            "in",
            "local",
            "nil",
            "not",
            "or",
            "repeat",
            "return",
            "then",
            "true",
            "until",
            "while");

    /** Nobody implements a larger interface with a table, and its methods would lead to many more classes. */
    private static final int MOST_METHODS_LISTED = 16;

    /** Which way a value crosses. A type does not always take what it gives. */
    private enum Direction {
        TO_LUA,
        TO_JAVA
    }

    private final JavaTypes types;
    private final Set<String> declaredGlobals = new HashSet<>();

    /** The types that are being written, one inside another. */
    private final Set<Type> openTypes = new HashSet<>();

    private final Map<Class<?>, String> classNames = new HashMap<>();
    private final Deque<Class<?>> pending = new ArrayDeque<>();

    private Definitions(JavaTypes types) {
        this.types = types;
    }

    public static String of(JavaTypes types, Map<String, @Nullable Object> globals, Class<?>[] more) {
        return new Definitions(types).write(globals, more);
    }

    private String write(Map<String, @Nullable Object> globals, Class<?>[] more) {
        StringBuilder text = new StringBuilder("---@meta\n");
        globals.forEach((name, value) -> text.append(global(name, value)));
        for (Class<?> type : more) {
            type(type, Direction.TO_JAVA);
        }
        // A class's heading names its supertypes, and which of those are described is known only at the end.
        Map<Class<?>, String> bodies = new LinkedHashMap<>();
        while (!pending.isEmpty()) {
            Class<?> type = pending.remove();
            bodies.put(type, members(type));
        }
        bodies.forEach((type, body) -> {
            Set<String> parents = parents(type);
            text.append("\n---@class " + className(type) + (parents.isEmpty() ? "" : ": "));
            text.append(String.join(", ", parents)).append('\n').append(body);
        });
        return text.toString();
    }

    private String global(String name, @Nullable Object value) {
        StringBuilder text = new StringBuilder();
        String path = "";
        for (String part : name.split("\\.", -1)) {
            if (!path.isEmpty() && declaredGlobals.add(path)) {
                text.append('\n').append(path).append(" = {}\n");
            }
            path = isName(part)
                    ? path + (path.isEmpty() ? "" : ".") + part
                    : (path.isEmpty() ? "_G" : path) + key(part);
        }
        declaredGlobals.add(path);
        if (value instanceof JavaMethod lambda) {
            text.append(function(path, lambda.signatures.get(0), false));
        } else if (types.untypedFunctionClass.isInstance(value)) {
            text.append("\n---@param ... any\n---@return any\n" + heading(path, List.of("...")));
        } else if (value != null) {
            text.append("\n---@type " + typeOfValue(value) + "\n" + path + " = nil\n");
        }
        return text.toString();
    }

    private String typeOfValue(Object value) {
        if (Callback.behind(value) != null) {
            return "function";
        }
        return type(
                value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass(), Direction.TO_LUA);
    }

    private String members(Class<?> type) {
        ExposedClass exposed = types.exposedClass(type);
        String owner = className(type);
        StringBuilder text = new StringBuilder();
        exposed.fields.forEach((name, field) -> text.append(field(name, field)));
        if (types.rules.isIdentified(type)
                && !exposed.fields.containsKey("valid")
                && !exposed.methods.containsKey("valid")) {
            text.append("---@field valid boolean Whether it still exists. (read-only)\n");
        }
        text.append("local ").append(owner).append(" = {}\n");
        // The language server takes functions of one name for overloads.
        exposed.methods.forEach((name, method) -> method.signatures.forEach(signature -> {
            boolean isStatic = signature.isStatic();
            String path = owner + (isName(name) ? (isStatic ? "." : ":") + name : key(name));
            text.append(function(path, signature, !isStatic && !isName(name)));
        }));
        for (Class<?> supertype : ClassUtils.getAllSuperclasses(type)) {
            if (types.exposedClass(supertype).memberCount() > 0) {
                className(supertype);
            }
        }
        return text.toString();
    }

    /** The nearest supertypes that are described. */
    private Set<String> parents(Class<?> type) {
        List<Class<?>> direct = new ArrayList<>();
        if (type.getSuperclass() != null) {
            direct.add(type.getSuperclass());
        }
        Collections.addAll(direct, type.getInterfaces());
        Set<String> parents = new LinkedHashSet<>();
        for (Class<?> parent : direct) {
            parents.addAll(classNames.containsKey(parent) ? Set.of(className(parent)) : parents(parent));
        }
        return parents;
    }

    private String field(String name, ExposedField field) {
        String note = field.doc.replaceAll("\\R", " ") + (field.writable ? "" : " (read-only)");
        String line = "---@field " + (isName(name) ? name : key(name)) + (field.nullable ? "? " : " ")
                + type(field.type, Direction.TO_LUA) + " " + note.strip();
        return line.strip() + "\n";
    }

    private String function(String path, Signature signature, boolean takesSelf) {
        StringBuilder text = new StringBuilder("\n");
        JavaTypes.Exposure mark = types.exposure(signature.method());
        if (mark != null) {
            mark.doc().lines().forEach(line -> text.append("---").append(line).append('\n'));
        }
        List<String> names = new ArrayList<>(takesSelf ? List.of("self") : List.of());
        for (int i = 0; i < signature.parameters().size(); i++) {
            Type type = signature.parameters().get(i);
            boolean variadic = signature.isVariadic(i);
            String name = variadic ? "..." : parameterName(signature, i);
            names.add(name);
            text.append("---@param " + name + (!variadic && signature.isNullable(i) ? "? " : " "));
            text.append(type(variadic ? Generics.itemType(type) : type, Direction.TO_JAVA) + "\n");
        }
        if (signature.result() != void.class) {
            String result = type(signature.result(), Direction.TO_LUA);
            text.append("---@return " + (signature.isResultNullable() ? orNil(result) : result) + "\n");
        }
        return text + heading(path, names);
    }

    private static String heading(String path, List<String> parameters) {
        String list = "(" + String.join(", ", parameters) + ") end\n";
        return path.contains("[") ? path + " = function" + list : "function " + path + list;
    }

    private static boolean isName(String name) {
        return name.matches("[\\p{L}_][\\p{L}\\w]*") && !KEYWORDS.contains(name);
    }

    private static String key(String name) {
        return "[\"" + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"]";
    }

    private static String parameterName(Signature signature, int index) {
        return asName(signature.method().getParameters()[index].getName());
    }

    private static String asName(String javaName) {
        return javaName.replace('$', '_') + (KEYWORDS.contains(javaName) ? "_" : "");
    }

    private static String orNil(String type) {
        return (type.contains("fun(") ? "(" + type + ")" : type) + "|nil";
    }

    private String type(Type type, Direction direction) {
        Class<?> raw = Generics.erase(type);
        Set<String> forms = new LinkedHashSet<>();
        types.rules.conversionsTo(raw).forEach(conversion -> forms.add(type(conversion.as(), direction)));
        if (forms.isEmpty() || types.takesOwnObjects(raw)) {
            forms.add(unconverted(type, direction));
        }
        return String.join("|", forms);
    }

    private String unconverted(Type type, Direction direction) {
        Class<?> raw = ClassUtils.primitiveToWrapper(Generics.erase(type));
        boolean toLua = direction == Direction.TO_LUA;
        boolean isTable = toLua ? JavaTypes.isContainer(raw) : JavaTypes.takesTable(type);
        if (Generics.isOptional(raw)) {
            return orNil(type(Generics.itemType(type), direction));
        } else if (isTable) {
            return table(type, direction);
        } else if (Number.class.isAssignableFrom(raw) && (toLua || JavaNumbers.canMake(raw))) {
            return JavaNumbers.hasLongRange(raw)
                    ? "integer|ffi.cdata*"
                    : JavaNumbers.isWhole(raw) ? "integer" : "number";
        } else if (toLua && CharSequence.class.isAssignableFrom(raw)) {
            return "string";
        } else if (toLua && types.untypedFunctionClass.isAssignableFrom(raw)) {
            return "function";
        } else if (types.isCallback(raw)) {
            // Java's own lambdas arrive as objects. Only one that came from Lua can be called.
            return (toLua ? "userdata|" : "") + callback(type);
        }
        String builtIn = types.builtInName(type);
        if (builtIn != null) {
            return builtIn;
        }
        TableForm form = toLua ? null : types.tableForm(raw);
        return className(raw) + (form == null ? "" : "|" + tableFor(type, form));
    }

    /** The table that can stand for a record or an interface. */
    private String tableFor(Type type, TableForm form) {
        Class<?> raw = Generics.erase(type);
        if ((raw.isInterface() && form.keys.size() > MOST_METHODS_LISTED) || !openTypes.add(raw)) {
            return "table";
        }
        List<String> fields = new ArrayList<>();
        for (TableForm.Key key : form.keys) {
            Signature signature = Signature.of(key.method(), type);
            String value =
                    raw.isRecord() ? type(signature.result(), Direction.TO_JAVA) : "(" + callback(signature) + ")";
            fields.add((isName(key.name()) ? key.name() : key(key.name())) + (key.isRequired() ? ": " : "?: ") + value);
        }
        openTypes.remove(raw);
        return "{ " + String.join(", ", fields) + " }";
    }

    private String table(Type type, Direction direction) {
        Class<?> raw = Generics.erase(type);
        // A class may hold its own kind, as in Node extends ArrayList<Node>.
        if (!openTypes.add(type)) {
            return "table";
        }
        String text;
        if (Map.class.isAssignableFrom(raw)) {
            String key = type(Generics.argument(type, Map.class, 0), direction);
            String value = type(Generics.argument(type, Map.class, 1), direction);
            boolean isBare = key.equals("any") && value.equals("any") && !(type instanceof ParameterizedType);
            text = isBare ? "table" : "table<" + key + ", " + value + ">";
        } else {
            String item = type(Generics.itemType(type), direction);
            text = (item.contains("|") || item.startsWith("fun(") ? "(" + item + ")" : item) + "[]";
        }
        openTypes.remove(type);
        return text;
    }

    private String callback(Type type) {
        // An interface may take or give its own type.
        if (!openTypes.add(Generics.erase(type))) {
            return "function";
        }
        String text = callback(Signature.ofFunctional(type));
        openTypes.remove(Generics.erase(type));
        return text;
    }

    private String callback(Signature signature) {
        List<String> parameters = new ArrayList<>();
        for (int i = 0; i < signature.parameters().size(); i++) {
            parameters.add(parameterName(signature, i)
                    + (signature.isNullable(i) ? "?: " : ": ")
                    + type(signature.parameters().get(i), Direction.TO_LUA));
        }
        String result = signature.result() == void.class ? "" : ": " + type(signature.result(), Direction.TO_JAVA);
        return "fun(" + String.join(", ", parameters) + ")" + result;
    }

    /** Names a class, and has it described. Classes of different packages may have the same name in Java. */
    private String className(Class<?> type) {
        String known = classNames.get(type);
        if (known != null) {
            return known;
        }
        ExposedClass exposed = types.exposedClass(type);
        Class<?> namesake = ExposedClass.namesake(type);
        if (namesake != type && namesake != Object.class) {
            String inherited = className(namesake);
            if (exposed.memberCount() == types.exposedClass(namesake).memberCount()) {
                return inherited;
            }
        }
        String name = asName(exposed.name);
        for (int number = 2; classNames.containsValue(name); number++) {
            name = asName(exposed.name) + "_" + number;
        }
        classNames.put(type, name);
        pending.add(type);
        return name;
    }
}
