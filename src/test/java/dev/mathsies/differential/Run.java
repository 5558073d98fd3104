package dev.mathsies.differential;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** One run of a program in a new state of ours. */
final class Run implements CompilerOptions.Listener {

    /** Far more than any program needs, so that a fault ends in a report and not in a hang. */
    private static final long STEP_LIMIT = 50_000_000;

    private static final int EARLY_STOPS = 4;

    final String output;

    int compilations;
    int sidePaths;

    private final LuaState state;
    private LuaValue main = LuaValue.NIL;
    private String aftermath;

    /** The interpreter takes over from a compiler that throws, so the output alone would not tell. */
    private String compilerFailure = "";

    Run(String source, TierSettings tier) {
        this(Oracle.LUAJIT, source, tier);
    }

    Run(Oracle dialect, String source, TierSettings tier) {
        state = dialect.newState();
        state.meter.stepLimit = STEP_LIMIT;
        tier.applyTo(state.tiering.options);
        state.tiering.options.listener = this;
        String printed = outputOf(() -> {
            main = state.newClosure(
                    FrontEnd.compile(Bytes.ofRaw(source), "=program", state.lua52, Long.MAX_VALUE), state.globals);
            return main;
        });
        output = compilerFailure + printed;
    }

    /** What the run was charged, and how far the program gets when it is run again and a step limit stops it. */
    String aftermath() {
        if (aftermath == null) {
            StringJoiner lines = new StringJoiner("\n").add(charges());
            long steps = state.meter.steps();
            for (int stop = 1; stop <= EARLY_STOPS; stop++) {
                state.meter.stepLimit = steps * stop / (EARLY_STOPS + 1);
                lines.add(outputOf(() -> main)).add(charges());
                state.meter.stepLimit = STEP_LIMIT;
                lines.add(outputOf(() -> state.globals.get("report"))).add("fuel " + state.globals.get("fuel"));
            }
            aftermath = compilerFailure + lines;
        }
        return aftermath;
    }

    /** A script can see these through its limits, {@code os.clock} and {@code collectgarbage}. */
    private String charges() {
        return state.meter.steps() + " steps, " + state.meter.allocated() + " bytes";
    }

    private String outputOf(Supplier<LuaValue> function) {
        try {
            return Bytes.raw(state.call(function.get()).checkstring());
        } catch (LuaError e) {
            return "failed: " + e.getMessage();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            return "crashed: " + e + " at "
                    + Arrays.stream(e.getStackTrace()).limit(4).toList();
        }
    }

    @Override
    public void compiled(Prototype function, int line, String kind, byte[] classFile) {
        compilations++;
        sidePaths += kind.equals("side path") ? 1 : 0;
    }

    @Override
    public void abandoned(Prototype function, int line, String reason) {
        if (reason.startsWith("compiler failed")) {
            compilerFailure = reason.replace('\n', ' ') + "\n";
        }
    }
}
