package dev.mathsies.internal.dap;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.DebugServer;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;

/** LSP4J's client, with a method for each thing that a user does. */
public final class Editor implements IDebugProtocolClient, AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    public final IDebugProtocolServer server;
    public final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    public StoppedEventArguments stop;

    private final Closeable connection;
    private final ExecutorService reader = Executors.newCachedThreadPool();
    private final BlockingQueue<StoppedEventArguments> stops = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> initialized = new CompletableFuture<>();
    private final Map<String, String> output = new ConcurrentHashMap<>();

    public Editor(InputStream in, OutputStream out) {
        connection = out;
        var launcher = DSPLauncher.createClientLauncher(this, in, out, reader, consumer -> consumer);
        server = launcher.getRemoteProxy();
        var unused = launcher.startListening();
        InitializeRequestArguments arguments = new InitializeRequestArguments();
        arguments.setAdapterID("mathsies");
        await(server.initialize(arguments));
        await(initialized);
    }

    /** Connects, but does not attach. Closing it ends the stream, as a crash would. */
    public static Editor connect(DebugServer game) throws IOException {
        Socket socket = new Socket(game.address().getAddress(), game.address().getPort());
        socket.setTcpNoDelay(true);
        return new Editor(socket.getInputStream(), new BufferedOutputStream(socket.getOutputStream()) {
            @Override
            public void close() throws IOException {
                socket.shutdownOutput();
            }
        });
    }

    public static Editor attach(DebugServer game) throws IOException {
        Editor editor = connect(game);
        await(editor.server.attach(Map.of()));
        await(editor.server.configurationDone(new ConfigurationDoneArguments()));
        return editor;
    }

    public static <T> T await(Future<T> answer) {
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } catch (InterruptedException | TimeoutException failure) {
            throw new AssertionError(failure);
        }
    }

    /** The message of the error that a request must get. */
    public static String refusal(Runnable request) {
        return assertThrows(ResponseErrorException.class, request::run).getMessage();
    }

    @Override
    public void initialized() {
        initialized.complete(true);
    }

    @Override
    public void stopped(StoppedEventArguments event) {
        stops.add(event);
    }

    @Override
    public void output(OutputEventArguments event) {
        output.merge(event.getCategory(), event.getOutput(), String::concat);
    }

    @Override
    public void exited(ExitedEventArguments event) {
        exitCode.complete(event.getExitCode());
    }

    /** All that has been sent in a category. A request goes first, so that no event is still on its way. */
    public String output(String category) {
        threads();
        return output.getOrDefault(category, "");
    }

    public static SourceBreakpoint at(int line, String condition, String hits, String log) {
        SourceBreakpoint breakpoint = new SourceBreakpoint();
        breakpoint.setLine(line);
        breakpoint.setCondition(condition);
        breakpoint.setHitCondition(hits);
        breakpoint.setLogMessage(log);
        return breakpoint;
    }

    public Breakpoint[] breakAt(Path file, int... lines) {
        return breakAt(
                file,
                Arrays.stream(lines)
                        .mapToObj(line -> at(line, null, null, null))
                        .toList());
    }

    public Breakpoint[] breakAt(Path file, List<SourceBreakpoint> breakpoints) {
        SetBreakpointsArguments arguments = new SetBreakpointsArguments();
        arguments.setSource(new Source());
        arguments.getSource().setPath(file.toAbsolutePath().toString());
        arguments.setBreakpoints(breakpoints.toArray(SourceBreakpoint[]::new));
        return await(server.setBreakpoints(arguments)).getBreakpoints();
    }

    public void stopOn(String... filters) {
        SetExceptionBreakpointsArguments arguments = new SetExceptionBreakpointsArguments();
        arguments.setFilters(filters);
        await(server.setExceptionBreakpoints(arguments));
    }

    /** Waits for the next stop, and gives its reason and place, such as "step update:12". */
    public String awaitStop() throws InterruptedException {
        stop = stops.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertNotNull(stop, "it never stopped");
        return stop.getReason() + " " + stack(stop.getThreadId()).get(0);
    }

    /** Waits for the next stop, or for a call to end without one. */
    public boolean stopsBefore(Future<?> call) throws InterruptedException {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (stops.isEmpty() && !call.isDone()) {
            assertTrue(System.nanoTime() < end, "it neither stopped nor ended");
            Thread.sleep(1);
        }
        return !stops.isEmpty();
    }

    public Map<String, Integer> threads() {
        return Arrays.stream(await(server.threads()).getThreads())
                .collect(Collectors.toMap(
                        thread -> thread.getName(), thread -> thread.getId(), (first, second) -> first));
    }

    public StackFrame[] frames(int thread) {
        StackTraceArguments arguments = new StackTraceArguments();
        arguments.setThreadId(thread);
        arguments.setLevels(20);
        return await(server.stackTrace(arguments)).getStackFrames();
    }

    public List<String> stack(int thread) {
        return Arrays.stream(frames(thread))
                .map(frame -> frame.getName() + ":" + frame.getLine())
                .toList();
    }

    public Scope[] scopes(int thread, int level) {
        ScopesArguments arguments = new ScopesArguments();
        arguments.setFrameId(frames(thread)[level].getId());
        return await(server.scopes(arguments)).getScopes();
    }

    public int locals(int level) {
        return scopes(stop.getThreadId(), level)[0].getVariablesReference();
    }

    public Variable[] variables(int reference, VariablesArgumentsFilter filter, Integer start, Integer count) {
        VariablesArguments arguments = new VariablesArguments();
        arguments.setVariablesReference(reference);
        arguments.setFilter(filter);
        arguments.setStart(start);
        arguments.setCount(count);
        return await(server.variables(arguments)).getVariables();
    }

    /** Each member as "name = value". */
    public List<String> show(int reference) {
        return show(variables(reference, null, null, null));
    }

    public static List<String> show(Variable[] variables) {
        return Arrays.stream(variables)
                .map(variable -> variable.getName() + " = " + variable.getValue())
                .toList();
    }

    public String set(int reference, String name, String value) {
        SetVariableArguments arguments = new SetVariableArguments();
        arguments.setVariablesReference(reference);
        arguments.setName(name);
        arguments.setValue(value);
        return await(server.setVariable(arguments)).getValue();
    }

    public EvaluateResponse evaluate(String context, int level, String expression) {
        EvaluateArguments arguments = new EvaluateArguments();
        arguments.setContext(context);
        arguments.setFrameId(frames(stop.getThreadId())[level].getId());
        arguments.setExpression(expression);
        return await(server.evaluate(arguments));
    }

    public String watch(String expression) {
        return evaluate("watch", 0, expression).getResult();
    }

    public void resume() {
        ContinueArguments arguments = new ContinueArguments();
        arguments.setThreadId(stop.getThreadId());
        await(server.continue_(arguments));
    }

    public String resumeToNextStop() throws InterruptedException {
        resume();
        return awaitStop();
    }

    public void askToStepOver() {
        NextArguments arguments = new NextArguments();
        arguments.setThreadId(stop.getThreadId());
        await(server.next(arguments));
    }

    public String stepOver() throws InterruptedException {
        askToStepOver();
        return awaitStop();
    }

    public void askToStepIn() {
        StepInArguments arguments = new StepInArguments();
        arguments.setThreadId(stop.getThreadId());
        await(server.stepIn(arguments));
    }

    public String stepIn() throws InterruptedException {
        askToStepIn();
        return awaitStop();
    }

    public void askToStepOut() {
        StepOutArguments arguments = new StepOutArguments();
        arguments.setThreadId(stop.getThreadId());
        await(server.stepOut(arguments));
    }

    public String stepOut() throws InterruptedException {
        askToStepOut();
        return awaitStop();
    }

    public String pause(String thread) throws InterruptedException {
        PauseArguments arguments = new PauseArguments();
        arguments.setThreadId(threads().get(thread));
        await(server.pause(arguments));
        return awaitStop();
    }

    @Override
    public void close() throws IOException {
        connection.close();
        reader.shutdown();
    }
}
