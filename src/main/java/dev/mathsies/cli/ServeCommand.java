package dev.mathsies.cli;

import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.resty.Resty;
import dev.mathsies.resty.ScriptHandler;
import dev.mathsies.resty.ScriptServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Semaphore;
import org.apache.commons.lang3.StringUtils;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** {@code --serve [ADDRESS:]PORT script}. */
final class ServeCommand {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int GREATEST_PORT = 65535;

    private ServeCommand() {}

    /** Serves until the process is ended. */
    static void run(LuaState state, String where, CommandLine line) {
        int colon = where.lastIndexOf(':');
        String host = colon < 1 ? LOOPBACK : where.substring(0, colon);
        String port = where.substring(colon + 1);
        if (!port.matches("[0-9]{1,5}") || Integer.parseInt(port) > GREATEST_PORT) {
            throw new CommandError("--serve needs a port from 0 to " + GREATEST_PORT + ", not '" + port + "'");
        }
        String script = line.hasScript() ? line.scriptPath() : null;
        if (script == null) {
            throw new CommandError("--serve needs a script file");
        }
        String folder = script.substring(0, StringUtils.lastIndexOfAny(script, "/", "\\") + 1);
        if (!line.sandbox) {
            search(state, folder);
        }
        // A sandbox's files are already those of that folder.
        ScriptHandler handler = handler(state, line.sandbox ? script.substring(folder.length()) : script);
        // The JDK sends headers and body apart, which otherwise costs 40 ms an answer on a kept connection.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        try (ScriptServer server = ScriptServer.start(new InetSocketAddress(host, Integer.parseInt(port)), handler)) {
            Session.complain(Main.PREFIX + "serving " + script + " on http://" + host + ":"
                    + server.address().getPort());
            new Semaphore(0).acquireUninterruptibly();
        } catch (IOException failure) {
            throw new CommandError("cannot listen on " + host + ":" + port + ": " + failure.getMessage());
        }
    }

    /** {@code resty.router} or {@code resty.scrypt}. In {@link ToolModules}, this would load classes at every start. */
    static LuaValue openModule(LuaState state, String name) {
        RuntimeGlobals globals = new RuntimeGlobals(state);
        return name.equals("resty.router") ? Resty.router(globals) : Resty.scrypt(globals);
    }

    private static ScriptHandler handler(LuaState state, String script) {
        try {
            return new ScriptHandler(
                    new RuntimeGlobals(state),
                    Bytes.rawToText(script),
                    entry -> Session.complain(Main.PREFIX + Bytes.textToRaw(entry)));
        } catch (LuaError unloadable) {
            throw new CommandError(Bytes.textToRaw(String.valueOf(unloadable.getMessage())));
        }
    }

    /** A server's shared data lives in modules, which should be found wherever it is started from. */
    private static void search(LuaState state, String folder) {
        if (state.loaded.lookup(Bytes.ofRaw("package")) instanceof Table module
                && module.lookup(Bytes.ofRaw("path")) instanceof LuaString path) {
            module.storeField("path", Bytes.ofRaw(folder + "?.lua;" + Bytes.raw(path)));
        }
    }
}
