package dev.mathsies.cli;

import dev.mathsies.internal.lib.os.Environment;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.StandardStreams;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Does what a command line asks, in {@code luajit}'s order. The first failure is thrown. */
final class CommandRunner {
    private final Session session;
    private final LuaState state;
    private final CommandLine line;

    CommandRunner(Session session, CommandLine line) {
        this.session = session;
        this.state = session.state;
        this.line = line;
    }

    void run() {
        defineArg();
        if (line.interactive) {
            state.streams.in = PipedLines.lineByLine(state.streams.in);
        }
        String init = line.ignoresEnvironment || line.sandbox ? null : Environment.setting("LUA_INIT", state.lua52);
        if (init != null) {
            session.run(init.startsWith("@") ? session.loadFile(init.substring(1)) : session.load(init, "=LUA_INIT"));
        }
        if (line.showsVersion) {
            showVersion();
        }
        for (String action : line.actions) {
            act(action.charAt(0), action.substring(1));
        }
        if (line.save >= 0) {
            new BytecodeCommand(session, line.words, line.save).run();
            return;
        }
        if (line.serve != null) {
            ServeCommand.run(state, line.serve, line);
            return;
        }
        if (line.hasScript()) {
            session.run(session.loadFile(line.scriptPath()), scriptArguments());
        }
        if (line.interactive) {
            new Repl(session).run();
        } else if (!line.hasScript() && !line.runsChunk && !line.showsVersion) {
            runStandardInput();
        }
    }

    private void defineArg() {
        Table arg = state.newTable();
        arg.store(-line.script - 1, Bytes.ofText(program()));
        for (int i = 0; i < line.words.length; i++) {
            arg.store(i - line.script, Bytes.ofRaw(line.words[i]));
        }
        state.globals.storeField("arg", arg);
    }

    /** What starts this runtime in a shell: the launcher's path, or under {@code java -jar} that whole command. */
    private static String program() {
        String launcher = System.getProperty("mathsies.program");
        String jar = System.getProperty("java.class.path", "");
        if (launcher != null || !startedFromJar()) {
            return launcher != null ? launcher : "mathsies";
        }
        String java = new File(System.getProperty("java.home"), "bin/java").getPath();
        return quoted(java) + " -jar " + quoted(new File(jar).getAbsolutePath());
    }

    /** By name, since a class literal would load a second copy of the class. */
    private static boolean startedFromJar() {
        return CommandRunner.class.getClassLoader().getClass().getName().equals("dev.mathsies.cli.JarLoader");
    }

    private static String quoted(String word) {
        boolean windows = File.separatorChar == '\\';
        return windows ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }

    /** From the {@code arg} table, which an earlier chunk may have changed. */
    private LuaValue[] scriptArguments() {
        List<LuaValue> arguments = new ArrayList<>();
        if (session.global("arg") instanceof LuaTable arg) {
            for (int i = 1; Tables.lookup(arg, i) != LuaValue.NIL; i++) {
                arguments.add(Tables.lookup(arg, i));
            }
        }
        return arguments.toArray(LuaValue.NOVALS);
    }

    private void act(char option, String value) {
        switch (option) {
            case 'e' -> session.run(session.load(value, "=(command line)"));
            case 'l' -> require(Bytes.ofRaw(value));
            case 'j' -> new JitCommands(session).control(value);
            default -> new JitCommands(session).optimise(value);
        }
    }

    private void require(LuaString name) {
        LuaValue module = MultiValue.first(session.run(session.global("require"), name));
        if (state.lua52) {
            state.globals.storeField(name, module);
        }
    }

    private void runStandardInput() {
        if (StandardStreams.isTerminal(0)) {
            showVersion();
            new Repl(session).run();
            return;
        }
        try {
            session.run(session.loadFile(null));
        } catch (LuaError error) {
            // As in luajit, only a failure under an explicit "-" changes the exit code.
            session.report(Main.PREFIX, error);
        }
    }

    private void showVersion() {
        // Only the JVM's own loader reads the manifest.
        Package cli = ClassLoader.getSystemClassLoader().getDefinedPackage(Main.class.getPackageName());
        String version = cli == null ? null : cli.getImplementationVersion();
        session.show("Mathsies for the JVM" + (version == null ? "" : " " + version) + " -- compatible with "
                + (state.lua52 ? "Lua 5.2" : "LuaJIT 2.1") + ". Mathsies is by Tachytaenius.\n");
    }
}
