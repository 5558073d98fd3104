package dev.mathsies.internal.profile;

import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** {@code jit.p}: records from {@code start}, and writes a report at {@code stop}. */
public final class ReportModule {
    private record Run(Profile profile, ProfileOptions mode, ReportOutput output, boolean drawsGraph) {}

    private final LuaState state;
    private @Nullable Run run;

    private ReportModule(LuaState state) {
        this.state = state;
    }

    public static Table open(LuaState state) {
        ReportModule reporter = new ReportModule(state);
        Table module = state.newTable();
        ModuleFunction.define(state, module, "start", reporter::start);
        ModuleFunction.define(state, module, "stop", args -> reporter.stop());
        return module;
    }

    private LuaValue start(LuaValue[] args) {
        ProfileOptions mode = ProfileOptions.parse(Args.raw(args, 1, ""));
        String name = Args.isNil(args, 2) ? null : Args.raw(args, 2);
        stop();
        ReportOutput output = ReportOutput.open(state, name, "LUAJIT_PROFILEFILE", state.streams.out);
        boolean drawsGraph = output.name.toLowerCase(Locale.ROOT).endsWith(".html");
        int depth = drawsGraph ? Sampler.DEEPEST : mode.levelsNeeded();
        run = new Run(new Profile(state, mode.interval(), depth, mode.has('v')), mode, output, drawsGraph);
        return MultiValue.EMPTY;
    }

    private LuaValue stop() {
        Run ended = run;
        run = null;
        if (ended != null) {
            ended.profile.close();
            try (ReportOutput output = ended.output) {
                output.write(
                        ended.drawsGraph
                                ? ended.profile.rawFlameGraph(ended.mode)
                                : ended.profile.rawReport(ended.mode));
            }
        }
        return MultiValue.EMPTY;
    }
}
