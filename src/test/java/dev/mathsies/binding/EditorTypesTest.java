package dev.mathsies.binding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Holds the LuaLS definitions in lua/types, and the manual's list of functions, to the real modules. */
class EditorTypesTest {
    private static final Path TYPES = Path.of("lua/types");
    private static final Pattern FUNCTION = Pattern.compile("((?:---.*\\R)+)function \\w+\\.(\\w+)");

    private final LuaValue library = JsePlatform.standardGlobals().load(new MathsiesLib());

    private static String definitions(String module) throws IOException {
        return Files.readString(TYPES.resolve("mathsies/" + module + ".lua"));
    }

    private static List<String> find(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static Set<String> keys(LuaValue table) {
        return Stream.of(table.checktable().keys())
                .map(LuaValue::tojstring)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private LuaValue sample(String type) {
        return type.equals("number") ? LuaValue.valueOf(0.5) : library.get(type).call();
    }

    @Test
    void theLibraryHasTheDeclaredModules() throws IOException {
        assertEquals(
                keys(library), new TreeSet<>(find("@field (\\w+)", Files.readString(TYPES.resolve("mathsies.lua")))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"detmath", "vec2", "vec3", "quat", "mat4"})
    void functionsTakeAndGiveWhatIsDeclared(String module) throws IOException {
        String text = definitions(module);
        Set<String> declared = new TreeSet<>(module.equals("detmath") ? find("@field (\\w+)", text) : List.of());
        for (Matcher function = FUNCTION.matcher(text); function.find(); ) {
            String name = function.group(2);
            declared.add(name);
            LuaValue real = library.get(module).get(name);
            LuaValue[] required = find("@param \\w+ (\\w+)", function.group(1)).stream()
                    .map(this::sample)
                    .toArray(LuaValue[]::new);
            Varargs results = real.invoke(required);
            List<String> returns = find("@return (\\S+)", function.group(1));
            assertEquals(returns.size(), results.narg(), name);
            assertEquals(
                    returns.get(0).startsWith("\"") ? "string" : returns.get(0),
                    MathValue.describe(results.arg1()),
                    name);
            if (required.length > 0 && !name.endsWith("lerp")) { // Between equal rotations, slerp never reads t.
                assertThrows(LuaError.class, () -> real.invoke(Arrays.copyOf(required, required.length - 1)), name);
            }
        }
        assertEquals(keys(library.get(module)), declared);
    }

    @ParameterizedTest
    @EnumSource
    void valuesHaveTheDeclaredFieldsAndOperators(MathType type) throws IOException {
        String text = definitions(type.luaName());
        List<String> fields = find("@field (\\w+)", text);
        assertEquals(type.fieldCount(), fields.size());
        fields.forEach(field -> assertEquals(fields.indexOf(field), type.fieldIndex(LuaValue.valueOf(field))));

        LuaValue value = sample(type.luaName());
        Set<String> declared = new TreeSet<>(Set.of("__index", "__newindex", "__eq", "__tostring"));
        for (Matcher operator = Pattern.compile("@operator (\\w+)(?:\\((.*)\\))?: (\\w+)")
                        .matcher(text);
                operator.find(); ) {
            declared.add("__" + operator.group(1));
            for (String operand : Objects.requireNonNullElse(operator.group(2), type.luaName())
                    .split("\\|", -1)) {
                LuaValue result =
                        value.getmetatable().get("__" + operator.group(1)).call(value, sample(operand));
                assertEquals(operator.group(3), MathValue.describe(result), operator.group());
            }
        }
        assertEquals(keys(value.getmetatable()), declared);
    }

    @Test
    void theManualNamesEveryFunction() throws IOException {
        Set<String> missing = keys(library).stream()
                .flatMap(module -> keys(library.get(module)).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        find("`(\\w+)", Files.readString(Path.of("docs/lua-api.md"))).forEach(missing::remove);
        assertEquals(Set.of(), missing);
    }
}
