package dev.mathsies.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Finds each Java method by its Lua name, which also holds the two sets of names together. */
class JavaVectorsTest {
    private static final Map<String, Class<?>> MODULES = Map.of(
            "detmath", DetMath.class, "vec2", Vec2.class, "vec3", Vec3.class, "quat", Quat.class, "mat4", Mat4.class);
    private static final Map<String, String> OPERATORS = Map.of(
            "+",
            "add",
            "-",
            "sub",
            "*",
            "mul",
            "/",
            "div",
            "%",
            "mod",
            "neg",
            "negate",
            "#",
            "length",
            "==",
            "eq",
            "tostring",
            "toString");

    @ParameterizedTest
    @EnumSource
    void everyRowHolds(Version version) throws ReflectiveOperationException {
        for (Vectors.Row row : Vectors.of(version)) {
            Object result = evaluate(row, version);
            row.check(
                    result instanceof double[] all ? Arrays.stream(all).boxed().toList() : List.of(result));
        }
    }

    private static Object evaluate(Vectors.Row row, Version version) throws ReflectiveOperationException {
        List<Object> args = new ArrayList<>(row.arguments());
        String operator = OPERATORS.get(row.call());
        if (operator != null) {
            return call(args.get(args.get(0) instanceof Double ? 1 : 0).getClass(), operator, args);
        }
        String[] names = row.call().split("\\.", -1);
        Class<?> module = MODULES.get(names[0]);
        if (names[1].equals("new")) {
            return construct(module, args);
        }
        if (module == Vec2.class) { // Lua lets a vec3 serve as a vec2.
            args.replaceAll(arg -> arg instanceof Vec3 v ? new Vec2(v.x, v.y) : arg);
        }
        if (version != Version.V13 && (row.call().equals("mat4.inverse") || names[1].endsWith("Handed"))) {
            args.add(version);
        }
        return call(module, names[1], args);
    }

    /** Java has no constructors for Lua's partial argument lists, so this spells them out. */
    private static Object construct(Class<?> type, List<Object> args) throws ReflectiveOperationException {
        if (type == Vec3.class && args.size() == 2) {
            args.add(args.get(1));
        } else if (type == Quat.class && args.size() == 3) {
            args.add(0.0);
        } else if (type == Quat.class && args.size() < 3) {
            args.clear();
        }
        return type.getConstructor(types(args)).newInstance(args.toArray());
    }

    private static Object call(Class<?> module, String name, List<Object> args) throws ReflectiveOperationException {
        if (args.get(0) instanceof Double
                && List.of("add", "sub", "mul", "div", "mod").contains(name)) {
            Object number = args.get(0);
            return module == Mat4.class
                    ? call(module, name, List.of(args.get(1), number))
                    : call(
                            module,
                            name,
                            List.of(module.getConstructor(double.class).newInstance(number), args.get(1)));
        }
        if (!module.isInstance(args.get(0))) {
            return module.getMethod(name, types(args)).invoke(null, args.toArray());
        }
        List<Object> rest = args.subList(1, args.size());
        return module.getMethod(name, types(rest)).invoke(args.get(0), rest.toArray());
    }

    private static Class<?>[] types(List<Object> args) {
        return args.stream()
                .map(arg -> arg instanceof Double ? double.class : arg.getClass())
                .toArray(Class<?>[]::new);
    }
}
