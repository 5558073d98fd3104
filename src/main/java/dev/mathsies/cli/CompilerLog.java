package dev.mathsies.cli;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.profile.ModuleFunction;
import dev.mathsies.internal.profile.ReportOutput;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/** {@code jit.v} and {@code jit.dump}: a line for each thing that the compiler does, and its JVM bytecode. */
final class CompilerLog implements CompilerOptions.Listener {
    private final LuaState state;
    private @Nullable ReportOutput summary;
    private @Nullable ReportOutput bytecode;
    private int units;

    private CompilerLog(LuaState state) {
        this.state = state;
    }

    static Table open(LuaState state, boolean dumps) {
        CompilerLog log = state.tiering.options.listener instanceof CompilerLog known ? known : new CompilerLog(state);
        state.tiering.options.listener = log;
        Table module = state.newTable();
        ModuleFunction.define(state, module, "start", args -> log.start(dumps, args));
        ModuleFunction.define(state, module, "on", args -> log.start(dumps, args));
        ModuleFunction.define(state, module, "off", args -> log.redirect(dumps, null));
        return module;
    }

    /** The first argument of {@code jit.dump} chooses among LuaJIT's stages of a trace, which have no counterpart. */
    private LuaValue start(boolean dumps, LuaValue[] args) {
        int position = dumps ? 2 : 1;
        String file = Args.isNil(args, position) ? null : Args.raw(args, position);
        return redirect(
                dumps,
                dumps
                        ? ReportOutput.open(state, file, "LUAJIT_DUMPFILE", state.streams.out)
                        : ReportOutput.open(state, file, "LUAJIT_VERBOSEFILE", state.streams.err));
    }

    private LuaValue redirect(boolean dumps, @Nullable ReportOutput output) {
        ReportOutput previous = dumps ? bytecode : summary;
        if (dumps) {
            bytecode = output;
        } else {
            summary = output;
        }
        if (previous != null) {
            previous.close();
        }
        return MultiValue.EMPTY;
    }

    @Override
    public void compiled(Prototype function, int line, String kind, byte[] classFile) {
        String what = place(function, line) + " " + kind;
        units++;
        if (summary != null) {
            summary.write(String.format(Locale.ROOT, "[TRACE %3d %s]\n", units, what));
        }
        if (bytecode != null) {
            bytecode.write("---- TRACE " + units + " start " + what + "\n" + disassemble(classFile) + "---- TRACE "
                    + units + " stop\n\n");
        }
    }

    @Override
    public void abandoned(Prototype function, int line, String reason) {
        String what = place(function, line) + " -- " + reason;
        if (summary != null) {
            summary.write("[TRACE --- " + what + "]\n");
        }
        if (bytecode != null) {
            bytecode.write("---- TRACE abort " + what + "\n\n");
        }
    }

    private static String place(Prototype function, int line) {
        return function.chunk().shortName() + ":" + line;
    }

    private static String disassemble(byte[] classFile) {
        StringWriter text = new StringWriter();
        new ClassReader(classFile).accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
        return Bytes.textToRaw(text.toString());
    }
}
