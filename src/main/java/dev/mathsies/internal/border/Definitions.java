package dev.mathsies.internal.border;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a host's API as a Lua Language Server definitions file. */
public final class Definitions {
    /** Those of Lua's keywords that Java allows as names. */
    private static final Set<String> KEYWORDS =
            Set.of("and", "elseif", "end", "function", "in", "local", "nil", "not", "or", "repeat", "then", "until");

    private final StringBuilder text = new StringBuilder("---@meta\n");
    private final Set<String> declared = new HashSet<>();
    private final Set<Class<?>> classes = new HashSet<>();
    private final Deque<Class<?>> pending = new ArrayDeque<>();

    private final JavaTypes types;

    private Definitions(JavaTypes types) {
        this.types = types;
    }

    public static String of(JavaTypes types, Map<String, @Nullable Object> globals, Class<?>[] more) {
        Definitions definitions = new Definitions(types);
        globals.forEach(definitions::global);
        Arrays.stream(more).forEach(definitions::type);
        while (!definitions.pending.isEmpty()) {
            definitions.exposedClass(types.exposedClass(definitions.pending.remove()));
        }
        return definitions.text.toString();
    }

    private void global(String name, @Nullable Object value) {
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            if (declared.add(name.substring(0, dot))) {
                text.append('\n').append(name, 0, dot).append(" = {}\n");
            }
        }
        declared.add(name);
        if (value instanceof JavaMethod lambda) {
            function(name, lambda.method);
        } else if (types.untypedFunctionClass.isInstance(value)) {
            text.append("\n---@param ... any\n---@return any\nfunction " + name + "(...) end\n");
        } else if (value != null) {
            Class<?> type = value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
            text.append("\n---@type " + type(type) + "\n" + name + " = nil\n");
        }
    }

    private void exposedClass(ExposedClass type) {
        text.append("\n---@class ").append(type.name).append('\n');
        type.fields.forEach((name, field) -> text.append(field(type, name, field)));
        text.append("local ").append(type.name).append(" = {}\n");
        type.methods.forEach((name, exposed) -> {
            String separator = JavaMethod.isStatic(exposed.method) ? "." : ":";
            function(type.name + separator + name, exposed.method);
        });
    }

    private String field(ExposedClass owner, String name, Field field) {
        boolean optional = JavaMethod.isNullable(field) || JavaMethod.isNullable(field.getAnnotatedType());
        String note = owner.doc(field).replaceAll("\\R", " ") + (owner.isWritable(field) ? "" : " (read-only)");
        return ("---@field " + name + (optional ? "? " : " ") + type(field.getGenericType()) + " " + note.strip())
                        .strip()
                + "\n";
    }

    private void function(String name, Method method) {
        text.append('\n');
        JavaTypes.Exposure mark = types.exposure(method);
        if (mark != null) {
            mark.doc().lines().forEach(line -> text.append("---").append(line).append('\n'));
        }
        List<String> names = new ArrayList<>();
        for (Parameter parameter : method.getParameters()) {
            Type type = parameter.getParameterizedType();
            names.add(parameter.isVarArgs() ? "..." : nameOf(parameter));
            text.append("---@param " + names.get(names.size() - 1) + (JavaMethod.isOptional(parameter) ? "? " : " "));
            text.append(type(parameter.isVarArgs() ? ToJava.part(type, 0) : type))
                    .append('\n');
        }
        if (method.getReturnType() != void.class) {
            boolean optional = JavaMethod.isNullable(method) || JavaMethod.isNullable(method.getAnnotatedReturnType());
            text.append("---@return " + type(method.getGenericReturnType()) + (optional ? "|nil\n" : "\n"));
        }
        text.append("function " + name + "(" + String.join(", ", names) + ") end\n");
    }

    private static String nameOf(Parameter parameter) {
        return parameter.getName() + (KEYWORDS.contains(parameter.getName()) ? "_" : "");
    }

    private String type(Type type) {
        Class<?> raw = ToJava.erase(type);
        if (raw == Optional.class) {
            return type(ToJava.part(type, 0)) + "|nil";
        } else if (JavaTypes.isList(raw)) {
            String item = type(ToJava.part(type, 0));
            return (item.contains("|") || item.startsWith("fun") ? "(" + item + ")" : item) + "[]";
        } else if (Map.class.isAssignableFrom(raw) && type instanceof ParameterizedType) {
            return "table<" + type(ToJava.part(type, 0)) + ", " + type(ToJava.part(type, 1)) + ">";
        } else if (types.isCallback(raw) && declared.add(raw.getName())) {
            // An interface may take or give its own type.
            String signature = callback(type, Callback.requireMethod(raw));
            declared.remove(raw.getName());
            return signature;
        }
        String name = types.nameOf(type);
        if (!raw.isEnum() && !raw.isPrimitive() && name.equals(types.exposedClass(raw).name) && classes.add(raw)) {
            pending.add(raw);
        }
        return name;
    }

    private String callback(Type type, Method method) {
        List<String> parameters = new ArrayList<>();
        for (Parameter parameter : method.getParameters()) {
            parameters.add(nameOf(parameter) + ": " + type(Callback.resolve(parameter.getParameterizedType(), type)));
        }
        String result = method.getReturnType() == void.class
                ? ""
                : ": " + type(Callback.resolve(method.getGenericReturnType(), type));
        return "fun(" + String.join(", ", parameters) + ")" + result;
    }
}
