package dev.mathsies.internal.lib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** What each library function declares is true. These tests find the functions themselves, so a new one needs no entry. */
class DeclarationsTest {
    private static final List<Trait> GRANTS = List.of(Trait.NEEDS_FILES, Trait.NEEDS_PROCESS, Trait.NEEDS_DEBUG);
    private static final Set<Class<?>> PARAMETERS =
            Set.of(double.class, int.class, LuaString.class, Table.class, Cdata.class, LuaValue.class);

    private static final String OPEN_EVERYTHING = """
            for name in pairs(package.preload) do require(name) end
            for _, name in ipairs { "lfs", "system.core", "term.core" } do pcall(require, name) end
            return _G, require "utf8", require "string.buffer".new(), require "ffi".C
            """;

    private static List<LibraryFunction<?>> functions() {
        return reachable(Engine.newState());
    }

    private static List<LibraryFunction<?>> reachable(LuaState state) {
        LuaValue opened =
                state.call(state.newClosure(FrontEnd.compile(Bytes.ofRaw(OPEN_EVERYTHING), "=open"), state.globals));
        List<LuaValue> values = new ArrayList<>(List.of(((MultiValue) opened).items));
        values.add(state.registry);
        Set<LuaValue> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<LibraryFunction<?>> found = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            LuaValue value = values.get(i);
            if (!seen.add(value)) {
                continue;
            }
            if (value instanceof LibraryFunction<?> function) {
                found.add(function);
            } else if (value instanceof LuaUserdata data && data.m_metatable != null) {
                values.add(data.m_metatable);
            } else if (value instanceof Table table) {
                for (int at = table.advance(Table.START); at != Table.START; at = table.advance(at)) {
                    values.add(table.valueAt(at));
                }
            }
        }
        return found;
    }

    private static String describe(LibraryFunction<?> function) {
        return function.getClass().getSimpleName() + "." + function.function;
    }

    @Test
    void everyDeclaredFunctionIsInstalled() {
        List<? extends Enum<?>> installed =
                functions().stream().map(found -> (Enum<?>) found.function).toList();
        assertTrue(installed.size() > 150);
        for (Enum<?> function : installed) {
            assertTrue(
                    installed.containsAll(List.of(function.getDeclaringClass().getEnumConstants())), function::name);
        }
    }

    @Test
    void eachSaysWhichSandboxesHaveIt() {
        for (LibraryFunction<?> function : functions()) {
            assertNotEquals(
                    function.has(Trait.SANDBOXED),
                    GRANTS.stream().anyMatch(function::has),
                    describe(function) + " must either be SANDBOXED or name the grants that it needs");
        }
    }

    private static Stream<List<Trait>> grantSets() {
        return Stream.concat(Stream.of(List.of(), GRANTS), GRANTS.stream().map(List::of));
    }

    @ParameterizedTest
    @MethodSource("grantSets")
    void aSandboxHasJustWhatItsGrantsAllow(List<Trait> granted) {
        LuaState state = Engine.newState();
        Confinement.apply(state, Trait.setOf(granted.toArray(Trait[]::new)));
        assertEquals(
                functions().stream()
                        .filter(function ->
                                GRANTS.stream().filter(function::has).allMatch(granted::contains))
                        .map(DeclarationsTest::describe)
                        .sorted()
                        .toList(),
                reachable(state).stream()
                        .map(DeclarationsTest::describe)
                        .sorted()
                        .toList());
    }

    @Test
    void directMethodsAreDeclaredAndWellFormed() {
        for (LibraryFunction<?> function : functions()) {
            String name = describe(function);
            assertEquals(
                    function.has(Trait.DIRECT), !function.directMethods().isEmpty(), name + " has no direct method");
            assertTrue(
                    function.has(Trait.DIRECT) || !(function.has(Trait.UNMETERED) || function.has(Trait.WRAPS_INTS)),
                    name + " has a trait that needs DIRECT");
            assertFalse(function.has(Trait.DIRECT) && function.has(Trait.NEEDS_FRAMES), name + " cannot be both");
            for (Method method : function.directMethods()) {
                List<Class<?>> types = List.of(method.getParameterTypes());
                Class<?> result = method.getReturnType();
                assertTrue(
                        PARAMETERS.containsAll(types.subList(types.indexOf(LuaState.class) == 0 ? 1 : 0, types.size())),
                        method + " has a parameter that no argument fits");
                assertTrue(
                        LuaValue.class.isAssignableFrom(result)
                                || Set.of(double.class, int.class, boolean.class, void.class)
                                        .contains(result),
                        method + " has a result that is no Lua value");
            }
        }
    }

    @Test
    void noDirectMethodLacksADeclaration() {
        List<LibraryFunction<?>> functions = functions();
        List<Method> declared = functions.stream()
                .flatMap(function -> function.directMethods().stream())
                .toList();
        List<Method> strays = functions.stream()
                .filter(function -> !function.has(Trait.DIRECT))
                .flatMap(function -> Stream.of(function.getClass().getDeclaredMethods())
                        .filter(method ->
                                Set.of(function.name, function.name + "_").contains(method.getName())))
                .filter(method -> Modifier.isPublic(method.getModifiers()) && Modifier.isStatic(method.getModifiers()))
                .filter(method -> !declared.contains(method))
                .toList();
        assertEquals(List.of(), strays, "declare these DIRECT, or compiled code will not call them");
    }

    @Test
    void unmeteredMethodsCannotReachTheMeterOrChangeATable() {
        for (LibraryFunction<?> function : functions()) {
            for (Method method : function.has(Trait.UNMETERED) ? function.directMethods() : List.<Method>of()) {
                assertEquals(List.of(), CallGraph.pathToEffect(method), describe(function) + " is not UNMETERED");
            }
        }
    }

    @Test
    void everyMathsTypeHasAPreloadedModule() {
        Table preload = PackageLib.preload(Engine.newState());
        for (MathType type : MathType.values()) {
            assertTrue(preload.get("mathsies." + type.luaName()).isfunction(), type::luaName);
        }
    }

    /** Each entry is an expression and the keys that the first release gave it. Newer keys may come anywhere. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "_G _G _VERSION assert error getfenv getmetatable newproxy print rawequal rawget rawset "
                        + "select setfenv setmetatable tonumber tostring type unpack collectgarbage gcinfo next "
                        + "pairs ipairs pcall xpcall coroutine string table math bit debug load loadstring loadfile"
                        + " dofile module require package io os jit",
                "coroutine create isyieldable running status wrap resume yield",
                "string byte char find format gmatch gsub len lower match rep reverse sub upper dump",
                "table concat getn insert maxn move remove sort foreach foreachi",
                "math abs acos asin atan atan2 ceil cos cosh deg exp floor fmod frexp ldexp log log10 max"
                        + " min modf pow rad random randomseed sin sinh sqrt tan tanh pi huge",
                "bit arshift band bnot bor bswap bxor lshift rol ror rshift tobit tohex",
                "debug debug getfenv gethook getinfo getlocal getmetatable getregistry getupvalue setfenv"
                        + " sethook setlocal setmetatable setupvalue traceback upvalueid upvaluejoin",
                "package loadlib searchpath seeall loaders path cpath config loaded preload",
                "io close flush input lines open output popen read tmpfile type write stdin stdout stderr",
                "os clock date difftime execute exit getenv remove rename setlocale time tmpname",
                "jit attach flush off on security status opt version version_num os arch",
                "package.loaded _G coroutine string table math bit debug package io os jit jit.opt",
                "package.preload mathsies mathsies.detmath mathsies.vec2 mathsies.vec3 mathsies.quat "
                        + "mathsies.mat4 table.new table.clear string.buffer math53 ffi",
                "getmetatable(io.stdout) close flush lines read seek setvbuf write __gc __tostring " + "__index",
                "require'ffi' cdef new cast typeof istype sizeof alignof offsetof metatype gc copy fill "
                        + "string errno abi load C os arch",
                "require'string.buffer' new encode decode",
                "require'string.buffer'.new().__index commit decode encode free get put putcdata putf ref"
                        + " reserve reset set skip tostring __concat __len __tostring __index __metatable",
            })
    void pairsFindsKeysInTheReleasedOrder(String entry) {
        List<String> words = List.of(entry.split(" "));
        List<String> released = words.subList(1, words.size());
        LuaState state = Engine.newState();
        String source = "local keys = '' for key in pairs(%s) do keys = keys .. ' ' .. key end return keys";
        LuaValue keys = state.call(state.newClosure(
                FrontEnd.compile(Bytes.ofRaw(source.formatted(words.get(0))), "=keys"), state.globals));
        assertEquals(
                released,
                Stream.of(keys.tojstring().split(" "))
                        .filter(released::contains)
                        .toList());
    }
}
