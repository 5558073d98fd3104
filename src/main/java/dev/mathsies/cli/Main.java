package dev.mathsies.cli;

import dev.mathsies.engine.Engine;
import dev.mathsies.value.Bytes;
import dev.mathsies.value.Table;
import dev.mathsies.vm.ExitRequest;
import dev.mathsies.vm.LuaState;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** Runs a command line as {@code luajit} does. */
public final class Main {
    private Main() {}

    public static void main(String[] words) {
        LuaState state = Engine.newState();
        state.stdout = new StandardOutput();
        Session session = new Session(state);
        int status = 0;
        try {
            run(session, new CommandLine(words));
        } catch (ExitRequest exit) {
            status = exit.status;
        } catch (LuaError error) {
            session.report("mathsies: ", error);
            status = 1;
        }
        session.show("");
        System.exit(status);
    }

    private static void run(Session session, CommandLine line) {
        LuaState state = session.state;
        Table arg = state.newTable();
        for (int i = 0; i < line.words.length; i++) {
            arg.store(i - line.script, Bytes.ofText(line.words[i]));
        }
        state.globals.storeField("arg", arg);
        for (String action : line.actions) {
            if (action.startsWith("e")) {
                state.call(session.loadString(Bytes.ofText(action.substring(1)), "=(command line)"));
            } else if (action.equals("joff")) {
                state.tiers.options.enabled = false;
            } else if (action.startsWith("Ohotloop=")) {
                state.tiers.options.hotLoop = Integer.parseInt(action.substring("Ohotloop=".length()));
            } else {
                throw new CommandError("unknown option -" + action);
            }
        }
        if (line.hasScript()) {
            LuaValue[] args = new LuaValue[line.words.length - line.script - 1];
            for (int i = 0; i < args.length; i++) {
                args[i] = arg.lookup(i + 1);
            }
            state.call(session.loadFile(line.scriptPath()), args);
        }
    }
}
