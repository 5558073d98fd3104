package dev.mathsies.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.differential.Grammar;
import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Listing;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.code.Variables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodeTest {
    private static final int SMALL_STACK = 512 * 1024;

    /** The operations between two locals' declaration and the final return. */
    private static String operations(String statement) {
        List<Instruction> code = Sources.compile("local a, b " + statement).code();
        return code.subList(1, code.size() - 1).stream().map(i -> i.op.name()).collect(Collectors.joining(" "));
    }

    /** The name of what the last field access indexes. */
    private static Variable indexed(String source) {
        Prototype main = Sources.compile(source);
        Prototype function = main.children().isEmpty() ? main : main.children().get(0);
        int pc = function.code().stream().map(i -> i.op).toList().lastIndexOf(Op.GET_FIELD);
        return Variables.describe(function, pc, function.code().get(pc).b);
    }

    @Test
    void theProjectsLuaGivesSoundCode() throws IOException {
        try (Stream<Path> tree = Files.walk(Path.of("lua"))) {
            List<Path> files =
                    tree.filter(path -> path.toString().endsWith(".lua")).toList();
            assertFalse(files.isEmpty());
            for (Path file : files) {
                assertEquals(Sources.OK, Sources.verdict(Files.readString(file, ISO_8859_1)), file.toString());
            }
        }
    }

    @Test
    void randomProgramsGiveSoundCode() {
        Grammar grammar = new Grammar();
        for (int seed = 0; seed < 300; seed++) {
            String source = grammar.generate("program", seed).text();
            assertEquals(Sources.OK, Sources.verdict(source), source);
        }
    }

    @Test
    void theRulesNoticeAWrongCountOfLiveRegisters() {
        for (int error : new int[] {-1, 1}) {
            Prototype function = Sources.compile("f(1, 2)");
            function.code().get(2).live += error;
            assertThrows(AssertionError.class, () -> CodeRules.check(function));
        }
    }

    @Test
    void longChainsAndDeepNestsFitASmallStack() throws Exception {
        List<String> patterns = List.of(
                "x = a{100000*+b}",
                "x = a{100000*.b}",
                "a{100000*[1]} = 1",
                "a{100000*:b()}",
                "return a{100000*()}",
                "x = a{100000*<b}",
                "x = a{100000* and b}",
                "local a if a{100000* or a and a} then end",
                "local a if a then {100000*elseif a then } end",
                "{30000*goto a# }{30000*::a#:: f() }",
                "x = {{100000*a#=b,}}",
                "x = {95*(a+}1{95*)}",
                "x = {120*a[}1{120*]}",
                "{190*if a then }{190*end }",
                "{95*return function() }{95*end }");
        FutureTask<Void> task = new FutureTask<>(() -> patterns.forEach(p -> Sources.compile(Sources.expand(p))), null);
        new Thread(null, task, "small stack", SMALL_STACK).start();
        assertNull(task.get());
    }

    @Test
    void nestedConstructorsUseFewRegisters() {
        for (String fields : List.of("{31*a,}", "{31*k#=a,}z=")) {
            Prototype function =
                    Sources.compile("x=" + ("{" + Sources.expand(fields)).repeat(190) + 1 + "}".repeat(190));
            CodeRules.check(function);
            assertTrue(function.registers() < 400, function.registers() + " registers");
        }
    }

    @Test
    void localsAreOperandsAndTargets() {
        assertEquals("ADD", operations("a = a + 1"));
        assertEquals("MUL", operations("a = b * (2 + 3 / -4)"));
        assertEquals("SET_INDEX", operations("a[b] = 1"));
        assertEquals("TEST MOVE", operations("a = a or 1"));
        assertEquals("LESS TEST MOVE", operations("if a > b and not b then a = b end"));
        assertEquals("MOVE MOVE MOVE", operations("a, b = b, a"));
    }

    @Test
    void constructorsTakeTheirShortForms() {
        assertEquals("MOVE MOVE NEW_RECORD", operations("local t = {x = a, ['y'] = 2}"));
        assertEquals("MOVE VARARG NEW_LIST", operations("local t = {a, ...}"));
        assertEquals("NEW_TABLE SET_FIELD SET_FIELD", operations("local t = {x = a, x = 2}"));
        assertEquals("NEW_TABLE MOVE MOVE SET_LIST SET_FIELD", operations("local t = {a, b, x = 2}"));
    }

    @Test
    void localsHaveLuaJitsNames() {
        assertEquals(
                "(for index) (for limit) (for step) i (for generator) (for state) (for control) k v",
                Sources.compile("for i = 1, 2 do for k, v in f do end end").locals().stream()
                        .map(Prototype.LocalVariable::name)
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void valuesAreNamedByWhereTheyCameFrom() {
        assertEquals(new Variable("local", "a"), indexed("local a return a.x"));
        assertEquals(new Variable("global", "b"), indexed("return (a or b).x"));
        assertEquals(new Variable("field", "b"), indexed("return a.b.x"));
        assertEquals(new Variable("upvalue", "a"), indexed("local a return function() return a.x end"));
        assertEquals(new Variable("local", "a"), indexed("return function(a) return function() a() end, a.x end"));
        assertNull(indexed("return a().x"));
        assertNull(indexed("return a[1].x"));
    }

    @Test
    void aListingShowsLinesAndOperands() {
        assertEquals("""
                -- BYTECODE -- s:0-2
                0000 [1]    GET_GLOBAL  r1 "print"
                0001 [1]    MOVE        r2 "a\\010"
                0002 [2]    CDATA       r3 -5LL
                0003 [2]    VARARG      r4 r0 results all
                0004 [1]    CALL        r1 (r2-r4...) results 0
                0005 [2]    RETURN

                """, Listing.of(Sources.compile("print('a\\n',\n-5LL, ...)")));
    }
}
