package dev.mathsies.bench;

import dev.mathsies.host.DebugServer;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;

/**
 * What an attached editor costs: {@code Debugging WORKLOAD} prints its time with one over its time without. The editor
 * stops on errors, and has a breakpoint in a function that each round calls, on a line that never runs.
 */
public final class Debugging {
    private static final int TURNS = 31;
    private static final int COLD_LINE = 4;

    private static final String DRIVER = """
            local round = ...
            local function check(result)
              if result == nil then
                print("no result")
              end
            end
            return function()
              check((round()))
            end
            """;

    private Debugging() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 1) {
            Workload workload = Workload.load(args[0], false);
            var round = workload.mod()
                    .function(workload.mod().compile(DRIVER, "driver").call(workload.round()));
            if (args[1].equals("attached")) {
                attach(DebugServer.open(0, workload.mod()));
            }
            Peer.serve(round::call);
            System.exit(0);
        }
        try (Peer attached = Peer.jvm(Debugging.class, args[0], "attached");
                Peer alone = Peer.jvm(Debugging.class, args[0], "alone")) {
            Measure.print("%.4f", attached.warmTimeOver(alone, TURNS));
        }
    }

    /** The connection lasts as long as the process. */
    private static void attach(DebugServer game) throws IOException {
        Socket socket = new Socket(game.address().getAddress(), game.address().getPort());
        var launcher = DSPLauncher.createClientLauncher(
                new IDebugProtocolClient() {}, socket.getInputStream(), socket.getOutputStream());
        var unused = launcher.startListening();
        IDebugProtocolServer server = launcher.getRemoteProxy();

        InitializeRequestArguments initialize = new InitializeRequestArguments();
        initialize.setAdapterID("mathsies");
        SetExceptionBreakpointsArguments errors = new SetExceptionBreakpointsArguments();
        errors.setFilters(new String[] {"uncaught", "limits"});
        List.of(server.initialize(initialize), server.attach(Map.of()), server.setExceptionBreakpoints(errors))
                .forEach(CompletableFuture::join);

        // Code with no file of its own belongs to any file with the same text.
        Path driver = Files.writeString(Files.createTempFile("driver", ".lua"), DRIVER);
        SetBreakpointsArguments breakpoints = new SetBreakpointsArguments();
        breakpoints.setSource(new Source());
        breakpoints.getSource().setPath(driver.toString());
        breakpoints.setBreakpoints(new SourceBreakpoint[] {new SourceBreakpoint()});
        breakpoints.getBreakpoints()[0].setLine(COLD_LINE);
        boolean verified =
                server.setBreakpoints(breakpoints).join().getBreakpoints()[0].isVerified();
        Files.delete(driver);
        if (!verified) {
            throw new IOException("the breakpoint was refused");
        }
    }
}
