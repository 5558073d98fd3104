package dev.mathsies.cli;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.resty.Resty;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** The state for {@code --sandbox}: a mod whose files are those in the script's folder. */
final class SandboxedState {
    private SandboxedState() {}

    static LuaState of(CommandLine line, OutputStream out) {
        // A whole script is one call, so a mod's default limits would be far too tight.
        ModBuilder builder = Mod.builder("mathsies")
                .folder(folderOf(line))
                .main(null)
                .lua52(line.lua52)
                .maxSteps(ModBuilder.UNLIMITED)
                .maxMemory(line.maxMemory > 0 ? line.maxMemory : ModBuilder.UNLIMITED)
                .output(out);
        Mod mod = (line.serve == null ? builder : Resty.addTo(builder)).load();
        LuaState state = ((RuntimeGlobals) mod.globals()).state();
        state.streams.in = System.in;
        state.streams.err = System.err;
        return state;
    }

    private static Path folderOf(CommandLine line) {
        String script = line.hasScript() ? line.scriptPath() : null;
        try {
            Path parent = script == null ? null : FileNames.toPath(script).getParent();
            return parent == null ? FileNames.toPath(".") : parent;
        } catch (IOException badName) {
            throw new CommandError("cannot open " + script);
        }
    }
}
