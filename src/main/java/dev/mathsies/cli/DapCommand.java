package dev.mathsies.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mathsies.internal.dap.DapConnection;
import dev.mathsies.internal.dap.DapLibrary;
import dev.mathsies.internal.dap.DebugTarget;
import dev.mathsies.internal.debugger.DebugRefusal;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.debugger.EditorSession;
import dev.mathsies.internal.lib.io.FileNames;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.stack.Depth;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code --dap}: talks to an editor on standard input and output, and runs the script that it launches. */
final class DapCommand implements DebugTarget {
    /** How long a script gets to notice that it has been ended. One that is blocked in Java never will. */
    private static final int ENDING_MILLIS = 1000;

    /** The options that came with {@code --dap}, which apply to the script. */
    private final List<String> options = new ArrayList<>();

    private @Nullable LuaState state;
    private @Nullable Thread script;

    private DapCommand(CommandLine line) {
        Collections.addAll(options, line.words);
        options.remove("--dap");
    }

    static int run(CommandLine line) {
        if (line.hasScript() || line.interactive || line.serve != null || line.save >= 0) {
            throw new CommandError("--dap takes its script from the editor, and cannot go with -i, -b or --serve");
        }
        try {
            DapLibrary.require();
        } catch (IllegalStateException missing) {
            throw new CommandError(String.valueOf(missing.getMessage()));
        }
        DapCommand command = new DapCommand(line);
        new DapConnection(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out), command)
                .serve();
        return 0;
    }

    @Override
    public void attach(EditorSession session) {
        throw new DebugRefusal("to attach to a game, connect the editor to the game's own port");
    }

    @Override
    public Debuggee launch(Launch request, Console console) {
        Path folder = existing(Path.of(""), Objects.requireNonNullElse(request.cwd(), "."), true);
        Path program = existing(folder, request.program(), false);
        List<String> words = new ArrayList<>(options);
        request.options().forEach(option -> words.add(Bytes.textToRaw(option)));
        int scriptIndex = words.size();
        words.add(FileNames.toRaw(program));
        request.args().forEach(argument -> words.add(Bytes.textToRaw(argument)));

        // The process's own streams carry the protocol, so nothing else may touch them.
        System.setIn(InputStream.nullInputStream());
        System.setOut(new PrintStream(console.out(), true, UTF_8));
        System.setErr(new PrintStream(console.err(), true, UTF_8));
        try {
            CommandLine line = new CommandLine(words.toArray(String[]::new));
            if (line.script != scriptIndex || line.interactive || line.serve != null || line.speaksDap) {
                throw new DebugRefusal("'options' may have only options for running a script, such as --sandbox");
            }
            return prepare(line, folder, program, console);
        } catch (CommandError error) {
            throw new DebugRefusal(Bytes.rawToText(error.raw));
        }
    }

    private static Path existing(Path base, String name, boolean isFolder) {
        try {
            Path path = FileNames.resolve(base.toAbsolutePath(), name).normalize();
            if (isFolder ? Files.isDirectory(path) : Files.isRegularFile(path)) {
                return path;
            }
        } catch (InvalidPathException badName) {
            // It is refused as any other that is not there.
        }
        throw new DebugRefusal("cannot open " + name + ": there is no such " + (isFolder ? "folder" : "file"));
    }

    private Debuggee prepare(CommandLine line, Path folder, Path program, Console console) {
        LuaState launched = Main.newState(line, console.out());
        launched.streams.workingFolder = FileNames.toRaw(folder);
        launched.streams.capturesCommands = true;
        // A sandbox finds its files beside the script.
        String beside = FileNames.toRaw(program.resolveSibling(""));
        Debuggee debuggee = new Debuggee(
                String.valueOf(program.getFileName()),
                name -> {
                    try {
                        boolean inSandbox = line.sandbox && !new File(name).isAbsolute();
                        return FileNames.toPath(inSandbox ? beside + "/" + name : launched.streams.locate(name));
                    } catch (IOException badName) {
                        return null;
                    }
                },
                () -> false);
        debuggee.open(launched, null);
        state = launched;
        script = new Thread(null, () -> runScript(line, launched, console), "mathsies-script", Depth.LARGE_STACK);
        script.setDaemon(true);
        return debuggee;
    }

    private static void runScript(CommandLine line, LuaState launched, Console console) {
        int status = 1;
        try {
            status = Main.run(line, launched);
        } catch (OutOfMemoryError full) {
            Session.complain(Main.PREFIX + "not enough memory");
        } finally {
            console.exited(status);
        }
    }

    @Override
    public void start() {
        Objects.requireNonNull(script).start();
    }

    @Override
    public void end() {
        if (state != null) {
            state.meter.interrupt();
        }
    }

    @Override
    public void ended() {
        try {
            if (script != null) {
                script.join(ENDING_MILLIS);
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }
}
