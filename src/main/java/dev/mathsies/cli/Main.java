package dev.mathsies.cli;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.io.OpenFiles;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ExitRequest;
import dev.mathsies.internal.vm.stack.Depth;
import java.io.OutputStream;
import org.luaj.vm2.LuaError;

/** Runs a command line as {@code luajit} does. */
public final class Main implements Runnable {
    static final String PREFIX = "mathsies: ";

    private static final int MOST_TRIES = 50;

    private final String[] words;
    private int status = 1;

    private Main(String[] words) {
        this.words = words;
    }

    public static void main(String[] words) {
        Main main = new Main(words);
        Thread thread = new Thread(null, main, "mathsies", Depth.LARGE_STACK);
        thread.start();
        try {
            thread.join();
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
        // Returning is quicker: since JDK 21, exit first sets up logging.
        if (main.status != 0) {
            System.exit(main.status);
        }
    }

    @Override
    public void run() {
        boolean heapIsFull = false;
        try {
            CommandLine line = new CommandLine(RawArguments.of(words));
            status = line.speaksDap ? DapCommand.run(line) : run(line, newState(line, new StandardOutput()));
        } catch (CommandError error) {
            Session.complain(error.isUsage ? error.raw : PREFIX + error.raw);
        } catch (OutOfMemoryError e) {
            heapIsFull = true;
        }
        // Printing needs memory. The state is freed only when neither the error nor HotSpot's compiler refers to its
        // compiled code any more, so the first attempts may fail.
        for (int tries = 0; heapIsFull && tries < MOST_TRIES; tries++) {
            try {
                Session.complain(PREFIX + "not enough memory");
                heapIsFull = false;
            } catch (OutOfMemoryError stillFull) {
                // Each try is a full collection, which also gives the compiler time.
            }
        }
    }

    /** Runs a command line in a state that is ready, and gives the exit code. */
    static int run(CommandLine line, LuaState state) {
        Session session = new Session(state);
        int status = 0;
        try {
            try {
                new CommandRunner(session, line).run();
            } catch (LuaError error) {
                session.report(PREFIX, error);
                status = 1;
            }
        } catch (ExitRequest exit) {
            return close(session, exit.status, exit.close);
        } catch (OutOfMemoryError e) {
            session.flush();
            throw e;
        }
        return close(session, status, true);
    }

    static LuaState newState(CommandLine line, OutputStream out) {
        LuaState state = line.sandbox ? SandboxedState.of(line, out) : Engine.newStateForLargeStack(line.lua52);
        if (!line.sandbox) {
            state.streams.out = out;
            PackageLib.setPaths(state, !line.ignoresEnvironment);
            ToolModules.preload(state);
        }
        if (line.maxSteps > 0) {
            state.meter.stepLimit = line.maxSteps;
        }
        if (line.maxMemory > 0) {
            state.meter.limitMemory(line.maxMemory);
        }
        return state;
    }

    /** Gives the exit code, which a failure or an exit on the way may change. */
    private static int close(Session session, int status, boolean runsFinalizers) {
        try {
            ToolModules.finish(session.state);
            if (runsFinalizers && session.state.hasCollector()) {
                session.state.collector().finalizeAll();
            }
            return status;
        } catch (ExitRequest exit) {
            return exit.status;
        } catch (LuaError error) {
            session.report(PREFIX, error);
            return 1;
        } finally {
            OpenFiles.flushAll(session.state);
        }
    }
}
