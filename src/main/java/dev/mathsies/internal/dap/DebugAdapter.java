package dev.mathsies.internal.dap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.mathsies.internal.debugger.DebugRefusal;
import dev.mathsies.internal.debugger.Debuggee;
import dev.mathsies.internal.debugger.EditorSession;
import dev.mathsies.internal.debugger.EditorSession.ErrorKind;
import dev.mathsies.internal.debugger.Inspector;
import dev.mathsies.internal.debugger.LineBreakpoint;
import dev.mathsies.internal.debugger.SourceBreakpoints;
import dev.mathsies.internal.debugger.StepRequest;
import dev.mathsies.internal.debugger.Stop;
import dev.mathsies.internal.text.Bytes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.debug.Breakpoint;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateArgumentsContext;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourceArguments;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.SourceResponse;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.jspecify.annotations.Nullable;

/** Answers one editor's requests. It is public only because LSP4J calls it by reflection. */
public final class DebugAdapter implements IDebugProtocolServer {
    private static final Map<String, ErrorKind> FILTERS =
            Map.of("uncaught", ErrorKind.UNCAUGHT, "caught", ErrorKind.CAUGHT, "limits", ErrorKind.LIMIT);

    private final DapConnection connection;
    private final DebugTarget target;
    private final EditorEvents events;
    private final EditorSession session;

    private Answers answers = new Answers(true, true);
    private boolean begun;
    private boolean configured;

    DebugAdapter(DapConnection connection, DebugTarget target) {
        this.connection = connection;
        this.target = target;
        events = new EditorEvents(connection);
        session = new EditorSession(events);
    }

    void close() {
        target.end();
        session.detach();
        target.ended();
    }

    private static CompletableFuture<Void> done() {
        return completedFuture(null);
    }

    @Override
    public CompletableFuture<Capabilities> initialize(InitializeRequestArguments arguments) {
        answers = new Answers(
                !Boolean.FALSE.equals(arguments.getLinesStartAt1()),
                !Boolean.FALSE.equals(arguments.getColumnsStartAt1()));
        Capabilities capabilities = new Capabilities();
        capabilities.setSupportsConfigurationDoneRequest(true);
        capabilities.setSupportsConditionalBreakpoints(true);
        capabilities.setSupportsHitConditionalBreakpoints(true);
        capabilities.setSupportsLogPoints(true);
        capabilities.setSupportsSetVariable(true);
        capabilities.setSupportsEvaluateForHovers(true);
        capabilities.setSupportsExceptionInfoRequest(true);
        capabilities.setSupportsDelayedStackTraceLoading(true);
        capabilities.setExceptionBreakpointFilters(new ExceptionBreakpointsFilter[] {
            Answers.filter("uncaught", "Uncaught errors", true),
            Answers.filter("caught", "Caught errors", false),
            Answers.filter("limits", "Limits on steps, time, memory and depth", true)
        });
        connection.afterAnswer(() -> connection.editor().initialized());
        return completedFuture(capabilities);
    }

    @Override
    public CompletableFuture<Void> launch(Map<String, Object> arguments) {
        checkNotBegun();
        if (!(arguments.get("program") instanceof String program)) {
            throw new DebugRefusal("'program' must be the path of a Lua file");
        }
        String cwd = arguments.get("cwd") == null ? null : String.valueOf(arguments.get("cwd"));
        Debuggee script = target.launch(
                new DebugTarget.Launch(program, strings(arguments, "args"), cwd, strings(arguments, "options")),
                events);
        if (!Boolean.TRUE.equals(arguments.get("noDebug"))) {
            session.attach(script);
            if (Boolean.TRUE.equals(arguments.get("stopOnEntry"))) {
                script.pause("entry");
            }
        }
        return begin();
    }

    private static List<String> strings(Map<String, Object> arguments, String name) {
        if (Objects.requireNonNullElse(arguments.get(name), List.of()) instanceof List<?> list
                && list.stream().allMatch(String.class::isInstance)) {
            return list.stream().map(String.class::cast).toList();
        }
        throw new DebugRefusal("'" + name + "' must be a list of strings");
    }

    @Override
    public CompletableFuture<Void> attach(Map<String, Object> arguments) {
        checkNotBegun();
        target.attach(session);
        return begin();
    }

    private void checkNotBegun() {
        if (begun) {
            throw new DebugRefusal("this session has already begun");
        }
    }

    private CompletableFuture<Void> begin() {
        begun = true;
        if (configured) {
            connection.afterAnswer(target::start);
        }
        return done();
    }

    /** Editors differ in whether this comes before or after they launch. */
    @Override
    public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments arguments) {
        if (begun && !configured) {
            connection.afterAnswer(target::start);
        }
        configured = true;
        return done();
    }

    @Override
    public CompletableFuture<Void> disconnect(DisconnectArguments arguments) {
        connection.closeAfterAnswer();
        return done();
    }

    @Override
    public CompletableFuture<SetBreakpointsResponse> setBreakpoints(SetBreakpointsArguments arguments) {
        SourceBreakpoints source = sourceOf(arguments.getSource());
        List<Breakpoint> results = new ArrayList<>();
        for (SourceBreakpoint wanted :
                Objects.requireNonNullElse(arguments.getBreakpoints(), new SourceBreakpoint[0])) {
            if (wanted == null) {
                throw new DebugRefusal("a breakpoint is null");
            }
            Breakpoint result = new Breakpoint();
            result.setId(session.newId());
            try {
                int line = source.add(new LineBreakpoint(
                        result.getId(),
                        answers.ourLine(wanted.getLine()),
                        wanted.getCondition(),
                        wanted.getHitCondition(),
                        wanted.getLogMessage()));
                result.setLine(answers.editorsLine(line));
                result.setVerified(true);
            } catch (DebugRefusal refusal) {
                result.setLine(wanted.getLine());
                result.setMessage(refusal.getMessage());
            }
            results.add(result);
        }
        session.setBreakpoints(source);
        SetBreakpointsResponse response = new SetBreakpointsResponse();
        response.setBreakpoints(results.toArray(Breakpoint[]::new));
        return completedFuture(response);
    }

    private SourceBreakpoints sourceOf(Source source) {
        if (orZero(source.getSourceReference()) > 0) {
            return SourceBreakpoints.inText(session.sourceText(source.getSourceReference()));
        }
        if (source.getPath() == null) {
            throw new DebugRefusal("the source has no path");
        }
        return SourceBreakpoints.inFile(source.getPath());
    }

    @Override
    public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
            SetExceptionBreakpointsArguments arguments) {
        Set<ErrorKind> kinds = EnumSet.noneOf(ErrorKind.class);
        for (String filter : arguments.getFilters()) {
            ErrorKind kind = FILTERS.get(String.valueOf(filter));
            if (kind == null) {
                throw new DebugRefusal("the filters are uncaught, caught and limits, not '" + filter + "'");
            }
            kinds.add(kind);
        }
        session.stopOn(kinds);
        return completedFuture(new SetExceptionBreakpointsResponse());
    }

    @Override
    public CompletableFuture<SourceResponse> source(SourceArguments arguments) {
        int inSource =
                arguments.getSource() == null ? 0 : orZero(arguments.getSource().getSourceReference());
        SourceResponse response = new SourceResponse();
        response.setContent(Bytes.text(session.sourceText(inSource > 0 ? inSource : arguments.getSourceReference())));
        response.setMimeType("text/x-lua");
        return completedFuture(response);
    }

    /** Each mod is a thread, and while one has stopped, so is each of its suspended coroutines. */
    @Override
    public CompletableFuture<ThreadsResponse> threads() {
        Stop stop = session.currentStop();
        CompletableFuture<Map<Integer, String>> coroutines =
                stop == null ? completedFuture(Map.of()) : stop.ask(Inspector::suspendedCoroutines);
        return coroutines.thenApply(names -> {
            Map<Integer, String> all = new LinkedHashMap<>();
            session.debuggees().forEach(debuggee -> all.put(session.threadId(debuggee), debuggee.name));
            all.putAll(names);
            return Answers.threads(all);
        });
    }

    @Override
    public CompletableFuture<Void> pause(PauseArguments arguments) {
        Debuggee chosen = session.debuggees().stream()
                .filter(debuggee -> session.threadId(debuggee) == arguments.getThreadId())
                .findFirst()
                .orElseThrow(() -> new DebugRefusal("there is no thread " + arguments.getThreadId()));
        if (session.currentStop() == null) {
            connection.afterAnswer(() -> chosen.pause("pause"));
        }
        return done();
    }

    private Stop stop() {
        Stop stop = session.currentStop();
        if (stop == null) {
            throw new DebugRefusal("the script is running: pause it first");
        }
        return stop;
    }

    /** The answer must reach the editor before the next stop does. */
    private CompletableFuture<Void> resume(StepRequest.@Nullable Kind kind, int threadId) {
        Stop stop = stop();
        connection.afterAnswer(() -> stop.resume(kind, threadId));
        return done();
    }

    @Override
    public CompletableFuture<ContinueResponse> continue_(ContinueArguments arguments) {
        ContinueResponse response = new ContinueResponse();
        response.setAllThreadsContinued(true);
        return resume(null, arguments.getThreadId()).thenApply(unused -> response);
    }

    @Override
    public CompletableFuture<Void> next(NextArguments arguments) {
        return resume(StepRequest.Kind.OVER, arguments.getThreadId());
    }

    @Override
    public CompletableFuture<Void> stepIn(StepInArguments arguments) {
        return resume(StepRequest.Kind.IN, arguments.getThreadId());
    }

    @Override
    public CompletableFuture<Void> stepOut(StepOutArguments arguments) {
        return resume(StepRequest.Kind.OUT, arguments.getThreadId());
    }

    @Override
    public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments arguments) {
        int thread = arguments.getThreadId();
        int levels = orZero(arguments.getLevels()) > 0 ? arguments.getLevels() : Integer.MAX_VALUE;
        return stop().ask(inspector -> answers.stack(
                inspector.stack(thread, orZero(arguments.getStartFrame()), levels), inspector.stackSize(thread)));
    }

    @Override
    public CompletableFuture<ScopesResponse> scopes(ScopesArguments arguments) {
        return stop().ask(inspector -> Answers.scopes(inspector.scopes(arguments.getFrameId())));
    }

    @Override
    public CompletableFuture<VariablesResponse> variables(VariablesArguments arguments) {
        return stop().ask(inspector -> Answers.variables(inspector.members(
                arguments.getVariablesReference(),
                arguments.getFilter() != VariablesArgumentsFilter.NAMED,
                arguments.getFilter() != VariablesArgumentsFilter.INDEXED,
                orZero(arguments.getStart()),
                orZero(arguments.getCount()))));
    }

    @Override
    public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments arguments) {
        return stop().ask(inspector -> Answers.assignment(
                inspector.set(arguments.getVariablesReference(), arguments.getName(), arguments.getValue())));
    }

    @Override
    public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments arguments) {
        // An editor evaluates whatever the pointer rests on, and the user has not asked for that to run.
        if (EvaluateArgumentsContext.HOVER.equals(arguments.getContext())
                && Inspector.makesCalls(arguments.getExpression())) {
            throw new DebugRefusal("a hover makes no calls");
        }
        boolean inConsole =
                arguments.getContext() == null || EvaluateArgumentsContext.REPL.equals(arguments.getContext());
        return stop().ask(inspector ->
                Answers.evaluation(inspector.evaluate(arguments.getExpression(), arguments.getFrameId(), inConsole)));
    }

    @Override
    public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments arguments) {
        Stop.Cause cause = stop().cause;
        if (cause.error() == null) {
            throw new DebugRefusal("the script has not stopped on an error");
        }
        return completedFuture(Answers.error(cause.error(), cause.message()));
    }

    private static int orZero(@Nullable Integer number) {
        return number == null ? 0 : Math.max(number, 0);
    }
}
