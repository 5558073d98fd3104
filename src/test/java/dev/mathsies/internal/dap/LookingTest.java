package dev.mathsies.internal.dap;

import static dev.mathsies.internal.dap.Editor.at;
import static dev.mathsies.internal.dap.Editor.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Exposed;
import dev.mathsies.math.Vec2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.junit.jupiter.api.Test;

class LookingTest extends AttachedGame {
    static final class Ship {
        @Exposed
        int hull = 80;

        @Exposed
        final Vec2 position = new Vec2(1, 2);

        @Exposed
        final List<Ship> escorts = new ArrayList<>();

        @Exposed
        Ship leader;

        String secret = "hidden";
    }

    private static final String SOURCE = """
            local mathsies = require "mathsies"
            local scale = 2
            state = { turns = 0 }
            function run(ship, ...)
              local where, turn = mathsies.vec3(1, 2, 3), mathsies.mat4()
              local list, map = {}, {}
              for i = 1, 2500 do list[i], map["k" .. i] = i * i, i end
              local text = "h\\195\\169 \\"x\\"\\n"
              local text = setmetatable({ 0.1 + 0.2, bytes = "\\255", [true] = text }, { __tostring = error })
              state.turns = state.turns + math.random(1000)
              state.name = tostring(map) .. tostring(ship.escorts[2])
              return where.x * scale + #list + ship.hull
            end
            """;

    private int referenceOf(String expression) {
        return editor.evaluate("watch", 0, expression).getVariablesReference();
    }

    @Test
    void showsValuesAsThemselves() throws Exception {
        start(SOURCE);
        editor.breakAt(main, 10);
        Ship ship = new Ship();
        ship.escorts.add(new Ship());
        var call = call("run", ship, "extra", 2);
        editor.awaitStop();
        Scope[] scopes = editor.scopes(editor.stop.getThreadId(), 0);
        assertEquals(
                List.of("Locals", "Upvalues", "Globals"),
                Arrays.stream(scopes).map(Scope::getName).toList());
        List<String> locals = editor.show(scopes[0].getVariablesReference());
        assertEquals("ship = Ship {escorts = {…}, hull = 80, leader = nil, position = vec2(1, 2)}", locals.get(0));
        assertEquals("where = vec3(1, 2, 3)", locals.get(1));
        assertEquals("turn = mat4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)", locals.get(2));
        assertTrue(locals.get(3).matches("list = \\{1, 4, 9, .*, …} \\(2500 items\\)"), locals.get(3));
        assertEquals(
                List.of(
                        "text (shadowed) = \"hé \\\"x\\\"\\n\"",
                        "text = {0.30000000000000004, bytes = \"\\255\", [true] = \"hé \\\"x\\\"\\n\"}",
                        "... = \"extra\", 2"),
                locals.subList(5, 8));
        assertEquals("scale = 2", editor.show(scopes[1].getVariablesReference()).get(1));
        assertEquals(
                List.of("state = {turns = 0}", "run = function <main.lua:4>"),
                editor.show(scopes[2].getVariablesReference()).subList(0, 2));
        assertEquals(List.of("x = 1", "y = 2", "z = 3"), editor.show(referenceOf("where")));
        int escorts = editor.variables(referenceOf("ship"), null, null, null)[0].getVariablesReference();
        assertEquals(
                List.of("[1] = Ship {escorts = {…}, hull = 80, leader = nil, position = vec2(1, 2)}"),
                editor.show(escorts));

        for (String table : List.of("list", "map")) {
            assertEquals(2500, editor.evaluate("watch", 0, table).getIndexedVariables());
            assertEquals(
                    table.equals("list") ? List.of("[2500] = 6250000") : List.of("k2500 = 2500"),
                    Editor.show(editor.variables(referenceOf(table), VariablesArgumentsFilter.INDEXED, 2499, 100)));
        }
        Variable[] unpaged = editor.variables(referenceOf("list"), null, null, null);
        assertEquals(1001, unpaged.length);
        assertEquals(
                "[1001] = 1002001",
                editor.show(unpaged[1000].getVariablesReference()).get(0));
        assertEquals("2582", finish(call));
    }

    @Test
    void setsAndEvaluates() throws Exception {
        start(SOURCE);
        editor.breakAt(main, 12);
        var call = call("run", new Ship(), "extra");
        editor.awaitStop();
        assertEquals("vec3(2, 4, 6), \"extra\"", editor.watch("where * scale, ..."));
        assertEquals("10", editor.set(referenceOf("where"), "x", "scale * 5"));
        assertEquals("1", editor.set(referenceOf("ship"), "hull", "1"));
        assertTrue(
                refusal(() -> editor.set(referenceOf("ship"), "position", "1")).contains("read-only"));
        editor.evaluate("repl", 0, "scale = 3 list = { 1, 2 } print('set')");
        assertEquals("set\n", editor.output("stdout"));
        for (String calling : List.of("run()", "run 'x'", "run [[x]] + 1", "('x'):rep(2)")) {
            assertEquals("a hover makes no calls", refusal(() -> editor.evaluate("hover", 0, calling)));
        }
        assertEquals("nil", editor.evaluate("hover", 0, "_G['a(b']").getResult());
        assertEquals("unexpected symbol near '='", refusal(() -> editor.watch("scale = 4")));
        assertEquals("nil, nil, nil, nil", editor.watch("io.open, os.execute, debug.getregistry, ship.secret"));
        assertEquals("33", finish(call));
        assertEquals("the script is running: pause it first", refusal(() -> editor.watch("1")));
    }

    @Test
    void lookingChangesNothing() throws Exception {
        load(SOURCE, builder -> builder.maxSteps(20_000));
        Ship ship = new Ship();
        ship.leader = new Ship();
        ship.escorts.addAll(List.of(new Ship(), new Ship()));
        mod.function("run").call(ship);
        List<Long> undisturbed = List.of(mod.steps(), mod.checksum(), mod.memoryUsed());

        start(SOURCE, builder -> builder.maxSteps(20_000));
        editor.breakAt(
                main,
                List.of(
                        at(7, "tostring({}) == ''", null, null),
                        at(8, null, null, "{list}"),
                        at(10, null, null, null)));
        var call = call("run", ship);
        editor.awaitStop();
        editor.threads();
        editor.show(editor.locals(0));
        editor.watch("math.random(), ship.leader, tostring(list), ('x'):rep(1e6):len()");
        assertEquals(
                "stopped after 10000000 steps",
                refusal(() ->
                        editor.watch("(function() while true do pcall(function() while true do end end) end end)()")));
        assertEquals(
                "stopped after using 64 MB",
                refusal(() -> editor.watch("(function() local s = 'x' while true do s = s .. s end end)()")));
        assertEquals("step run:11", editor.stepIn());
        assertEquals("2582", finish(call));
        assertEquals(undisturbed, List.of(mod.steps(), mod.checksum(), mod.memoryUsed()));
    }

    @Test
    void lua52FindsGlobalsInItsEnvironment() throws Exception {
        start("""
                size = 1
                local function inner(x)
                  return x
                end
                function run()
                  local _ENV = { size = 2 }
                  return inner(size)
                end
                """, builder -> builder.lua52(true));
        editor.breakAt(main, 3, 7);
        var call = call("run");
        assertEquals("breakpoint run:7", editor.awaitStop());
        assertEquals("2", editor.watch("size"));
        assertEquals(
                List.of("size = 2"),
                editor.show(editor.scopes(editor.stop.getThreadId(), 0)[2].getVariablesReference()));
        assertEquals("breakpoint inner:3", editor.resumeToNextStop());
        assertEquals("3", editor.watch("size + x"));
        assertEquals("2", finish(call));
    }

    @Test
    void lookingLeavesTheWholeModAsItWas() throws Exception {
        String source =
                "local ship = { hull = 1 }\nfunction run()\n  ship.hull = ship.hull + 1\n  return ship.hull\nend\n";
        load(source, builder -> builder);
        mod.function("run").call();
        long undisturbed = mod.snapshot().checksum();

        start(source);
        editor.breakAt(main, 3);
        var call = call("run");
        editor.awaitStop();
        editor.show(editor.scopes(editor.stop.getThreadId(), 0)[2].getVariablesReference());
        editor.watch("ship, tostring(ship), math.random(), { fresh = ship.hull }");
        assertEquals("step run:4", editor.stepOver());
        assertEquals("2", finish(call));
        assertEquals(undisturbed, mod.snapshot().checksum());
    }
}
