package dev.mathsies.internal.debugger;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Op;
import dev.mathsies.internal.code.Variable;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.debug.Activation;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.stack.Coroutine;
import dev.mathsies.internal.vm.stack.LuaFrame;
import dev.mathsies.internal.vm.stack.Resumer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Answers questions about a script that has stopped. The numbers that it gives out hold until the script goes on. */
public final class Inspector {
    /**
     * One call on a stack.
     *
     * @param source null for a Java function
     */
    public record Call(int id, String name, @Nullable Origin source, int line) {}

    /** Where code came from: a file, or else the reference by which its text can be had. */
    public record Origin(String name, @Nullable String path, int reference) {}

    /**
     * A value or a scope, as the editor shows it.
     *
     * @param reference what to ask for its members by, or 0 if it has none
     */
    public record Item(String name, String text, String type, int reference, int indexed, int named) {}

    /** A value whose members may be asked for, and the frame in which a new value for one is worked out. */
    private record Handle(@Nullable Object value, @Nullable LuaFrame frame) {}

    /** Variables that are read afresh whenever they are asked for, since the user may set one and look again. */
    private record LiveScope(Supplier<Members.MemberList> contents) {}

    /** A game may have thousands, and an editor asks for the stack of each. */
    private static final int MOST_COROUTINES = 100;

    /** The most members in one answer, for an editor that does not ask for pages. */
    private static final int PAGE = 1000;

    private static final Set<String> STANDARD_GLOBALS = Set.of(
            "_G",
            "_VERSION",
            "bit",
            "bit32",
            "coroutine",
            "debug",
            "io",
            "jit",
            "math",
            "os",
            "package",
            "string",
            "table");

    private final EditorSession session;
    private final StateDebugger debugger;
    private final int depth;
    private final Map<Integer, Coroutine> coroutines = new HashMap<>();
    /** The coroutines whose frames the user may change, which a snapshot must log first. */
    private final Set<Coroutine> opened = new HashSet<>();

    private final Map<Integer, Activation> calls = new HashMap<>();
    private final Map<Integer, Handle> handles = new HashMap<>();

    Inspector(EditorSession session, StateDebugger debugger, int depth) {
        this.session = session;
        this.debugger = debugger;
        this.depth = depth;
    }

    /** The names of the coroutines that have yielded, by thread id. Finding them takes a walk of the heap. */
    public Map<Integer, String> suspendedCoroutines() {
        Map<Integer, String> names = new TreeMap<>();
        for (Coroutine coroutine : debugger.state.collector().survey().coroutines()) {
            Activation top = CallStack.ofSuspended(debugger.state, coroutine).innermostLua();
            if (coroutine.hasYielded() && top != null && coroutine.belongsTo(debugger.state)) {
                coroutines.put(session.threadId(coroutine), coroutine);
                names.put(session.threadId(coroutine), debugger.debuggee.name + ": coroutine at " + position(top));
            }
        }
        names.keySet().retainAll(names.keySet().stream().limit(MOST_COROUTINES).toList());
        return names;
    }

    private static String position(Activation call) {
        return Bytes.rawToText(call.source()) + ":" + call.line();
    }

    /** Null for another mod, which is not where it can be looked at. */
    private @Nullable CallStack stackOf(int threadId) {
        if (threadId == session.threadId(debugger.debuggee)) {
            return CallStack.withResumers(debugger.state, depth);
        }
        Coroutine coroutine = coroutines.get(threadId);
        return coroutine == null ? null : open(coroutine);
    }

    private CallStack open(Coroutine coroutine) {
        opened.add(coroutine);
        return CallStack.ofSuspended(debugger.state, coroutine);
    }

    /** The index of the innermost Lua call. The editor is not shown what is above that, such as {@code error} itself. */
    private static int firstShown(CallStack stack) {
        int index = 0;
        while (stack.at(index) != null
                && !Objects.requireNonNull(stack.at(index)).isLua()) {
            index++;
        }
        return index;
    }

    public int stackSize(int threadId) {
        CallStack stack = stackOf(threadId);
        if (stack == null) {
            return 0;
        }
        // The host's call, at the bottom, is not shown either.
        int end = stack.size();
        while (end > 0 && !Objects.requireNonNull(stack.at(end - 1)).isLua()) {
            end--;
        }
        return Math.max(0, end - firstShown(stack));
    }

    /** At most so many calls, from a level outwards. */
    public List<Call> stack(int threadId, int from, int count) {
        CallStack stack = stackOf(threadId);
        List<Call> shown = new ArrayList<>();
        int end = (int) Math.min(stackSize(threadId), (long) from + count);
        for (int level = from; stack != null && level < end; level++) {
            int index = firstShown(stack) + level;
            Activation call = Objects.requireNonNull(stack.at(index));
            int id = session.newId();
            calls.put(id, call);
            shown.add(new Call(id, nameOf(stack, index), originOf(call), Math.max(call.line(), 0)));
        }
        return shown;
    }

    private static String nameOf(CallStack stack, int index) {
        Activation call = Objects.requireNonNull(stack.at(index));
        Variable name = stack.nameOf(index);
        if (call.prototype == null) {
            return name != null
                    ? Bytes.rawToText(name.name())
                    : call.function instanceof Builtin builtin ? builtin.name : "Java";
        }
        if (call.prototype.firstLine() == 0) {
            return "main chunk";
        }
        String declared = CodeLines.declaredName(call.prototype);
        if (declared != null) {
            return declared;
        }
        return name != null ? Bytes.rawToText(name.name()) : "function at line " + call.prototype.firstLine();
    }

    private @Nullable Origin originOf(Activation call) {
        if (call.prototype == null) {
            return null;
        }
        Chunk chunk = call.prototype.chunk();
        String path = debugger.traps.pathOf(chunk);
        return path == null
                ? new Origin(Bytes.rawToText(chunk.shortName()), null, session.referenceTo(chunk))
                : new Origin(path.replaceFirst(".*[/\\\\]", ""), path, 0);
    }

    private Activation call(int id) {
        Activation call = calls.get(id);
        if (call == null) {
            throw new DebugRefusal("there is no frame " + id);
        }
        return call;
    }

    /** Locals, upvalues and globals. A compiled function beneath Java code, such as {@code table.sort}, has only globals. */
    public List<Item> scopes(int callId) {
        LuaFrame frame = call(callId).frame;
        List<Item> scopes = new ArrayList<>();
        if (frame != null) {
            scopes.add(describe("Locals", locals(frame), frame));
        }
        if (frame != null && frame.closure.upvalues.length > 0) {
            scopes.add(describe("Upvalues", new LiveScope(() -> debugger.members.of(frame.closure)), frame));
        }
        scopes.add(describe(
                "Globals",
                globals(frame == null ? debugger.state.globals : FrameVariable.environmentOf(frame)),
                frame));
        return scopes;
    }

    private static LiveScope locals(LuaFrame frame) {
        return new LiveScope(() -> {
            List<Members.Member> locals = new ArrayList<>();
            Set<String> names = new HashSet<>();
            List<FrameVariable> variables = FrameVariable.localsOf(frame);
            for (int i = variables.size() - 1; i >= 0; i--) {
                FrameVariable variable = variables.get(i);
                String name = variable.name();
                for (int outer = 1; !names.add(name); outer++) {
                    name = variable.name() + " (shadowed" + (outer > 1 ? " " + outer : "") + ")";
                }
                locals.add(0, new Members.Member(name, variable.get(), variable::set));
            }
            LuaValue[] extra = FrameVariable.extraArguments(frame);
            if (extra.length > 0) {
                locals.add(new Members.Member("...", MultiValue.of(extra), null));
            }
            return new Members.MemberList(locals, 0);
        });
    }

    /** The script's own come before the standard library's. */
    private LiveScope globals(LuaTable environment) {
        return new LiveScope(() -> Members.named(debugger.members.of(environment).all().stream()
                .sorted(Comparator.comparing(
                        global -> global.value() instanceof Builtin || STANDARD_GLOBALS.contains(global.name())))));
    }

    private Members.MemberList contentsOf(@Nullable Object value) {
        if (value instanceof LiveScope scope) {
            return scope.contents.get();
        }
        if (value instanceof Resumer resumer) {
            return contentsOf(resumer.wrapped);
        }
        if (value instanceof Coroutine coroutine && !coroutine.isRunning()) {
            return callsOf(open(coroutine));
        }
        return debugger.members.of(value);
    }

    /** A coroutine opens into its calls, and each of those into its locals. That serves for one that has failed, too. */
    private static Members.MemberList callsOf(CallStack stack) {
        List<Members.Member> levels = new ArrayList<>();
        for (int index = 0; index < stack.size(); index++) {
            Activation call = Objects.requireNonNull(stack.at(index));
            if (call.frame != null) {
                String name = (levels.size() + 1) + ": " + nameOf(stack, index) + " (" + position(call) + ")";
                levels.add(new Members.Member(name, locals(call.frame), null));
            }
        }
        return new Members.MemberList(levels, 0);
    }

    private Item describe(String name, @Nullable Object value, @Nullable LuaFrame frame) {
        Members.MemberList contents = contentsOf(value);
        boolean isGroup = value instanceof LiveScope || value instanceof Members.MemberList;
        int reference = contents.all().isEmpty() && !isGroup ? 0 : session.newId();
        if (reference != 0) {
            handles.put(reference, new Handle(value, frame));
        }
        return new Item(
                name,
                isGroup ? "" : debugger.previews.of(value),
                isGroup ? "" : debugger.previews.typeOf(value),
                reference,
                contents.indexed(),
                contents.all().size() - contents.indexed());
    }

    private Handle handle(int reference) {
        Handle handle = handles.get(reference);
        if (handle == null) {
            throw new DebugRefusal("there is no variable " + reference);
        }
        return handle;
    }

    /**
     * Some members of a value: the indexed ones, the named ones, or both. A count of 0 asks for all, and then a last
     * member leads on to those that one answer has no room for.
     */
    public List<Item> members(int reference, boolean indexed, boolean named, int from, int count) {
        Handle handle = handle(reference);
        Members.MemberList contents = contentsOf(handle.value);
        List<Members.Member> wanted = contents.all()
                .subList(
                        indexed ? 0 : contents.indexed(), named ? contents.all().size() : contents.indexed());
        int start = Math.min(Math.max(from, 0), wanted.size());
        int end = start + Math.min(count > 0 ? count : PAGE, wanted.size() - start);
        Stream<Members.Member> page = wanted.subList(start, end).stream();
        if (count <= 0 && end < wanted.size()) {
            Members.MemberList rest = new Members.MemberList(wanted.subList(end, wanted.size()), 0);
            page = Stream.concat(page, Stream.of(new Members.Member("(more)", rest, null)));
        }
        return page.map(member -> describe(member.name(), member.value(), handle.frame))
                .toList();
    }

    /** Gives a member the value of an expression. */
    public Item set(int reference, String name, String expression) {
        Handle handle = handle(reference);
        Consumer<LuaValue> setter = contentsOf(handle.value).all().stream()
                .filter(member -> member.name().equals(name))
                .findFirst()
                .map(Members.Member::setter)
                .orElseThrow(() -> new DebugRefusal("'" + name + "' cannot be set"));
        opened.forEach(Coroutine::beforeChange);
        LuaValue value = debugger.evaluator.make(expression, handle.frame);
        try {
            setter.accept(value);
        } catch (LuaError error) {
            throw new DebugRefusal(String.valueOf(error.getMessage()));
        }
        return describe(name, value, handle.frame);
    }

    /** Whether an expression calls a function by its syntax. A metamethod does not count. */
    public static boolean makesCalls(String expression) {
        return Evaluator.checkSyntax(expression).code().stream()
                .anyMatch(at -> at.op == Op.CALL || at.op == Op.TAIL_CALL);
    }

    /** Evaluates in a call, or in the globals for null. Only the console may run statements. */
    public Item evaluate(String text, @Nullable Integer callId, boolean inConsole) {
        Activation call = callId == null ? null : call(callId);
        if (call != null && call.isCompiled()) {
            throw new DebugRefusal(
                    "this call is compiled code beneath a Java function, so its variables are out of reach");
        }
        LuaFrame frame = call == null ? null : call.frame;
        Evaluator evaluator = debugger.evaluator;
        opened.forEach(Coroutine::beforeChange);
        return describe(text, inConsole ? evaluator.execute(text, frame) : evaluator.look(text, frame), frame);
    }

    /** The step from a thread's innermost call. */
    StepRequest stepFrom(StepRequest.Kind kind, int threadId) {
        CallStack stack =
                Objects.requireNonNullElseGet(stackOf(threadId), () -> CallStack.withResumers(debugger.state, depth));
        Activation top = stack.innermostLua();
        return top == null || top.frame == null
                ? new StepRequest(StepRequest.Kind.IN, null, StepRequest.NO_LINE, session.stopCount())
                : new StepRequest(kind, top.frame, top.line(), session.stopCount());
    }
}
