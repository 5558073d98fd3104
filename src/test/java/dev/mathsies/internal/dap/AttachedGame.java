package dev.mathsies.internal.dap;

import dev.mathsies.host.DebugServer;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** What the debugger's tests share: a mod in a folder, a thread for the game, and an editor that is attached. */
abstract class AttachedGame {
    @TempDir
    Path folder;

    Path main;
    Mod mod;
    DebugServer server;
    Editor editor;

    final ExecutorService game = Executors.newSingleThreadExecutor();

    void start(String source) throws IOException {
        start(source, builder -> builder);
    }

    void start(String source, UnaryOperator<ModBuilder> settings) throws IOException {
        load(source, settings);
        attach();
    }

    void load(String source, UnaryOperator<ModBuilder> settings) throws IOException {
        main = Files.writeString(folder.resolve("main.lua"), source);
        mod = settings.apply(Mod.builder("test").folder(folder).output(OutputStream.nullOutputStream()))
                .load();
    }

    void attach() throws IOException {
        server = DebugServer.open(0, mod);
        editor = Editor.attach(server);
    }

    /** Has the game call a function, and gives the text of its result. */
    Future<String> call(String function, Object... arguments) {
        return game.submit(() -> mod.function(function).call(arguments).tojstring());
    }

    /** Lets a call run to its end, with no breakpoint left. */
    String finish(Future<String> call) {
        editor.breakAt(main);
        editor.resume();
        return Editor.await(call);
    }

    @AfterEach
    void close() throws IOException {
        editor.close();
        mod.interrupt();
        server.close();
        game.shutdown();
    }
}
