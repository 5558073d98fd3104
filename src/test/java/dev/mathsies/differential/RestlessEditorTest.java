package dev.mathsies.differential;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;

import dev.mathsies.host.DebugServer;
import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.internal.dap.Editor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.Variable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Generated programs under an editor that sets breakpoints, steps and looks at random. Each must end as it does alone,
 * and must show the same stops with the compiler as without it. {@code -Dseeds=N} tries more.
 */
class RestlessEditorTest {
    private static final int MOST_STOPS = 25;
    private static final Grammar GRAMMAR = new Grammar();

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lookingChangesNothingAndBothTiersStopAlike(long seed) throws Exception {
        Path main = Files.writeString(
                folder.resolve("main.lua"),
                "do " + Grammar.resource("prelude.lua") + "end function run()\n"
                        + GRAMMAR.generate("program", seed).text() + "return report() end");
        ModBuilder builder =
                Mod.builder("test").folder(folder).grant(Grant.DEBUG).compiler(false);
        String alone;
        try (Mod mod = builder.load()) {
            alone = run(mod);
        }
        List<String> interpreted = debug(builder, main, seed, alone);
        assertFalse(interpreted.isEmpty(), "it never stopped");
        assertIterableEquals(interpreted, debug(builder.compiler(true).hotLoop(2), main, seed, alone));
    }

    private static String run(Mod mod) {
        return mod.function("run").call().tojstring() + "\n" + mod.steps() + " steps, " + mod.memoryUsed()
                + " bytes, checksum " + mod.snapshot().checksum();
    }

    /** Gives what the editor saw at each stop. */
    private static List<String> debug(ModBuilder builder, Path main, long seed, String ending) throws Exception {
        Random random = new Random(seed);
        int lines = Files.readAllLines(main).size();
        List<String> seen = new ArrayList<>();
        try (Mod mod = builder.load();
                DebugServer server = DebugServer.open(0, mod);
                Editor editor = Editor.attach(server)) {
            List<SourceBreakpoint> first = new ArrayList<>(breakpoints(random, lines, lines / 4));
            // Whatever else it misses, it stops on its way out.
            first.add(Editor.at(lines, null, null, null));
            editor.breakAt(main, first);
            FutureTask<String> call = new FutureTask<>(() -> run(mod));
            new Thread(call).start();
            while (editor.stopsBefore(call)) {
                seen.add(editor.awaitStop() + " " + editor.show(editor.locals(0)));
                lookAround(editor);
                boolean enough = seen.size() >= MOST_STOPS;
                editor.breakAt(main, enough ? List.of() : breakpoints(random, lines, 1 + random.nextInt(lines / 4)));
                editor.stopOn(!enough && random.nextInt(4) == 0 ? new String[] {"caught"} : new String[0]);
                goOn(editor, enough ? 0 : random.nextInt(6));
            }
            assertEquals(ending, Editor.await(call));
        }
        return seen;
    }

    private static List<SourceBreakpoint> breakpoints(Random random, int lines, int count) {
        return random.ints(count, 1, lines).boxed().toList().stream()
                .map(line -> Editor.at(
                        line,
                        random.nextBoolean() ? "tostring({}) .. math.random()" : null,
                        "> " + random.nextInt(8),
                        random.nextInt(4) == 0 ? "{_G} {fuel .. gs}" : null))
                .toList();
    }

    private static void lookAround(Editor editor) {
        for (int thread : editor.threads().values()) {
            int outermost = editor.frames(thread).length - 1;
            Scope scope = editor.scopes(thread, outermost)[0];
            for (Variable variable : editor.variables(scope.getVariablesReference(), null, null, 5)) {
                if (variable.getVariablesReference() > 0) {
                    editor.show(variable.getVariablesReference());
                }
            }
        }
        editor.watch("#report(), tostring(Point), next(Meta), { novel = ('a b'):match '(%a) %a', vec3(1, 2, 3) }");
    }

    private static void goOn(Editor editor, int choice) {
        switch (choice) {
            case 1 -> editor.askToStepIn();
            case 2 -> editor.askToStepOver();
            case 3 -> editor.askToStepOut();
            default -> editor.resume();
        }
    }
}
