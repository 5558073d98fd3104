package dev.mathsies.differential;

import dev.mathsies.code.Prototype;
import dev.mathsies.engine.Engine;
import dev.mathsies.syntax.FrontEnd;
import dev.mathsies.value.Bytes;
import dev.mathsies.vm.CompilerOptions;
import dev.mathsies.vm.LuaState;
import java.util.Arrays;
import org.luaj.vm2.LuaError;

/** One run of a program in a new state of ours. */
final class Run implements CompilerOptions.Listener {
    static final int INTERPRETED = 0;

    /** Far more than any program needs, so that a fault ends in a report and not in a hang. */
    private static final long STEP_LIMIT = 50_000_000;

    final String output;
    /** A script can see these through its limits, {@code os.clock} and {@code collectgarbage}. */
    final String charges;

    int compilations;

    /** The interpreter takes over from a compiler that throws, so the output alone would not tell. */
    private String compilerFailure = "";

    Run(String source, int hotLoop) {
        LuaState state = Engine.newState();
        state.meter.stepLimit = STEP_LIMIT;
        state.tiers.options.enabled = hotLoop != INTERPRETED;
        state.tiers.options.hotLoop = hotLoop;
        state.tiers.options.listener = this;
        String printed = outputOf(source, state);
        output = compilerFailure + printed;
        charges = state.meter.steps() + " steps, " + state.meter.allocated() + " bytes";
    }

    private static String outputOf(String source, LuaState state) {
        try {
            Prototype main = FrontEnd.compile(Bytes.ofRaw(source), "=program");
            return Bytes.raw(state.call(state.newClosure(main, state.globals)).checkstring());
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
    }

    @Override
    public void abandoned(Prototype function, int line, String reason) {
        if (reason.startsWith("compiler failed")) {
            compilerFailure = reason.replace('\n', ' ') + "\n";
        }
    }
}
