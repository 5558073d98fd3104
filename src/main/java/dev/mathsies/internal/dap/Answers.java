package dev.mathsies.internal.dap;

import dev.mathsies.internal.debugger.EditorSession;
import dev.mathsies.internal.debugger.Inspector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakMode;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopePresentationHint;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackFramePresentationHint;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.Variable;
import org.eclipse.lsp4j.debug.VariablesResponse;

/** Puts what the debugger has found into the protocol's types, counting lines and columns as the editor does. */
final class Answers {
    private final int firstLine;
    private final int firstColumn;

    Answers(boolean linesStartAt1, boolean columnsStartAt1) {
        firstLine = linesStartAt1 ? 1 : 0;
        firstColumn = columnsStartAt1 ? 1 : 0;
    }

    int ourLine(int editorsLine) {
        return editorsLine + 1 - firstLine;
    }

    int editorsLine(int ourLine) {
        return ourLine - 1 + firstLine;
    }

    static ExceptionBreakpointsFilter filter(String id, String label, boolean onByDefault) {
        ExceptionBreakpointsFilter filter = new ExceptionBreakpointsFilter();
        filter.setFilter(id);
        filter.setLabel(label);
        filter.setDefault_(onByDefault);
        return filter;
    }

    static ThreadsResponse threads(Map<Integer, String> names) {
        List<org.eclipse.lsp4j.debug.Thread> threads = new ArrayList<>();
        names.forEach((id, name) -> {
            var thread = new org.eclipse.lsp4j.debug.Thread();
            thread.setId(id);
            thread.setName(name);
            threads.add(thread);
        });
        ThreadsResponse response = new ThreadsResponse();
        response.setThreads(threads.toArray(org.eclipse.lsp4j.debug.Thread[]::new));
        return response;
    }

    StackTraceResponse stack(List<Inspector.Call> calls, int total) {
        StackTraceResponse response = new StackTraceResponse();
        response.setStackFrames(calls.stream().map(this::frame).toArray(StackFrame[]::new));
        response.setTotalFrames(total);
        return response;
    }

    private StackFrame frame(Inspector.Call call) {
        StackFrame frame = new StackFrame();
        frame.setId(call.id());
        frame.setName(call.name());
        Inspector.Origin origin = call.source();
        if (origin == null) {
            frame.setPresentationHint(StackFramePresentationHint.SUBTLE);
            return frame;
        }
        Source source = new Source();
        source.setName(origin.name());
        source.setPath(origin.path());
        source.setSourceReference(origin.reference());
        frame.setSource(source);
        frame.setLine(editorsLine(call.line()));
        frame.setColumn(firstColumn);
        return frame;
    }

    static ScopesResponse scopes(List<Inspector.Item> items) {
        ScopesResponse response = new ScopesResponse();
        response.setScopes(items.stream().map(Answers::scope).toArray(Scope[]::new));
        return response;
    }

    private static Scope scope(Inspector.Item item) {
        Scope scope = new Scope();
        scope.setName(item.name());
        scope.setVariablesReference(item.reference());
        scope.setPresentationHint(item.name().equals("Locals") ? ScopePresentationHint.LOCALS : null);
        // An editor opens the first scope that is not expensive.
        scope.setExpensive(item.name().equals("Globals"));
        return scope;
    }

    static VariablesResponse variables(List<Inspector.Item> items) {
        VariablesResponse response = new VariablesResponse();
        response.setVariables(items.stream().map(Answers::variable).toArray(Variable[]::new));
        return response;
    }

    private static Variable variable(Inspector.Item item) {
        Variable variable = new Variable();
        variable.setName(item.name());
        variable.setValue(item.text());
        variable.setType(item.type());
        variable.setVariablesReference(item.reference());
        variable.setIndexedVariables(item.indexed());
        variable.setNamedVariables(item.named());
        return variable;
    }

    static SetVariableResponse assignment(Inspector.Item item) {
        SetVariableResponse response = new SetVariableResponse();
        response.setValue(item.text());
        response.setType(item.type());
        response.setVariablesReference(item.reference());
        response.setIndexedVariables(item.indexed());
        response.setNamedVariables(item.named());
        return response;
    }

    static EvaluateResponse evaluation(Inspector.Item item) {
        EvaluateResponse response = new EvaluateResponse();
        response.setResult(item.text());
        response.setType(item.type());
        response.setVariablesReference(item.reference());
        response.setIndexedVariables(item.indexed());
        response.setNamedVariables(item.named());
        return response;
    }

    static ExceptionInfoResponse error(EditorSession.ErrorKind kind, String message) {
        ExceptionInfoResponse response = new ExceptionInfoResponse();
        response.setExceptionId(
                switch (kind) {
                    case UNCAUGHT -> "error";
                    case CAUGHT -> "caught error";
                    case LIMIT -> "limit";
                });
        response.setDescription(message);
        response.setBreakMode(
                kind == EditorSession.ErrorKind.CAUGHT ? ExceptionBreakMode.ALWAYS : ExceptionBreakMode.UNHANDLED);
        return response;
    }
}
