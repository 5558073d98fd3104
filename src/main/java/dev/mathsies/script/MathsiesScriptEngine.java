package dev.mathsies.script;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import dev.mathsies.internal.border.Callback;
import dev.mathsies.internal.reflect.Signature;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.Supplier;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * A mod as a {@code javax.script} engine. A script's global variables are the bindings of its context, and its input
 * and output are the context's reader and writers. A {@code ScriptException} from a script has a {@link ModError} as its
 * cause.
 *
 * <p>Numbers reach Java as {@code Integer} if they are whole and in range, and otherwise as {@code Double}. Strings,
 * booleans and Java's own objects arrive as such, several results as an {@code Object[]}, and tables and functions as
 * {@code LuaValue}s. A script can use every public member of a Java object only if the mod has {@code Grant.JAVA}.
 * Without it, values from Java are converted as by {@link Mod#toLua}.
 */
public final class MathsiesScriptEngine extends AbstractScriptEngine implements Compilable, Invocable {
    private final ScriptEngineFactory factory;
    private final Mod mod;
    private ContextGlobals globals;

    /** An engine with the builder's language, limits, grants and API. It loads the mod, and so runs any main file. */
    public MathsiesScriptEngine(ModBuilder builder) {
        this(builder, new MathsiesScriptEngineFactory());
    }

    MathsiesScriptEngine(ModBuilder builder, ScriptEngineFactory factory) {
        this.factory = factory;
        mod = builder.load();
        globals = new ContextGlobals(mod, this);
    }

    /** The mod that runs the scripts: to interrupt, profile or close it, or to convert a table. */
    public Mod mod() {
        return mod;
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public @Nullable Object eval(String script, ScriptContext context) throws ScriptException {
        return compile(script, context).eval(context);
    }

    @Override
    public @Nullable Object eval(Reader script, ScriptContext context) throws ScriptException {
        return eval(read(script), context);
    }

    @Override
    public CompiledScript compile(Reader script) throws ScriptException {
        return compile(read(script));
    }

    /** Errors call the script by the attribute {@link #FILENAME}, if there is one. */
    @Override
    public CompiledScript compile(String script) throws ScriptException {
        return compile(script, getContext());
    }

    private CompiledScript compile(String script, ScriptContext context) throws ScriptException {
        String name = Objects.toString(context.getAttribute(FILENAME), "script");
        try {
            return new Script(mod.globals().load(Objects.requireNonNull(script, "script"), "@" + name));
        } catch (LuaError error) {
            throw failure(error);
        }
    }

    private static String read(Reader script) throws ScriptException {
        StringWriter text = new StringWriter();
        try {
            script.transferTo(text);
        } catch (IOException failure) {
            throw new ScriptException(failure);
        }
        return text.toString();
    }

    /** Calls a global function. */
    @Override
    public @Nullable Object invokeFunction(String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        return invoke(null, name, arguments);
    }

    /** Calls {@code object:name(...)}, where the object is a table or userdata that a script gave. */
    @Override
    public @Nullable Object invokeMethod(Object object, String name, @Nullable Object... arguments)
            throws ScriptException, NoSuchMethodException {
        return invoke(scriptObject(object), name, arguments);
    }

    private @Nullable Object invoke(@Nullable LuaValue self, String name, @Nullable Object[] arguments)
            throws ScriptException, NoSuchMethodException {
        Objects.requireNonNull(name, "name");
        LuaValue function = run(getContext(), () -> globals.function(self, name));
        if (!function.isfunction()) {
            throw new NoSuchMethodException("no function '" + name + "'");
        }
        return run(getContext(), () -> globals.values.results(globals.call(function, self, arguments)));
    }

    /** Null unless each abstract method has a global function. Its methods throw {@link ModError}. */
    @Override
    public <T> @Nullable T getInterface(Class<T> type) {
        return implement(null, type);
    }

    /** Null unless the object has each abstract method. Its methods throw {@link ModError}. */
    @Override
    public <T> @Nullable T getInterface(Object object, Class<T> type) {
        return implement(scriptObject(object), type);
    }

    private static LuaValue scriptObject(@Nullable Object object) {
        if (object instanceof LuaValue value && (value.istable() || value.isuserdata())) {
            return value;
        }
        throw new IllegalArgumentException("a table or userdata from a script expected, got " + object);
    }

    private <T> @Nullable T implement(@Nullable LuaValue self, @Nullable Class<T> type) {
        if (type == null || !type.isInterface()) {
            throw new IllegalArgumentException(type + " is not an interface");
        }
        for (Method method : Signature.abstractMethods(type)) {
            if (!within(getContext(), () -> globals.function(self, method.getName()))
                    .isfunction()) {
                return null;
            }
        }
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Implementation(self)));
    }

    private <T extends @Nullable Object> T within(ScriptContext context, Supplier<T> work) {
        if (!globals.belongsTo(mod)) {
            globals = new ContextGlobals(mod, this);
        }
        return globals.within(Objects.requireNonNull(context, "context"), work);
    }

    private <T extends @Nullable Object> T run(ScriptContext context, Supplier<T> work) throws ScriptException {
        try {
            return within(context, work);
        } catch (LuaError error) {
            throw failure(error);
        }
    }

    private static ScriptException failure(LuaError error) {
        ScriptException failure =
                error instanceof ModError located && !located.file().isEmpty()
                        ? new ScriptException(error.getMessage(), located.file(), located.line())
                        : new ScriptException(error.getMessage());
        failure.initCause(error);
        return failure;
    }

    private final class Script extends CompiledScript {
        private final LuaValue chunk;

        Script(LuaValue chunk) {
            this.chunk = chunk;
        }

        /** The attribute {@link ScriptEngine#ARGV} is the script's {@code ...}, if it is an array. */
        @Override
        public @Nullable Object eval(ScriptContext context) throws ScriptException {
            Object[] arguments = context.getAttribute(ARGV) instanceof Object[] given ? given : new Object[0];
            return run(context, () -> globals.values.results(globals.call(chunk, null, arguments)));
        }

        @Override
        public ScriptEngine getEngine() {
            return MathsiesScriptEngine.this;
        }
    }

    /** An interface's methods as global functions, or as the methods of an object. */
    private final class Implementation implements InvocationHandler {
        private final @Nullable LuaValue self;

        Implementation(@Nullable LuaValue self) {
            this.self = self;
        }

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
            Object[] arguments = given == null ? new Object[0] : given;
            if (method.getDeclaringClass() == Object.class) {
                return switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> System.identityHashCode(proxy);
                    default -> proxy.getClass().getInterfaces()[0].getName() + " of " + mod;
                };
            }
            LuaValue function = within(getContext(), () -> globals.function(self, method.getName()));
            if (function.isnil() && method.isDefault()) {
                return Callback.invokeDefault(proxy, method, arguments);
            }
            return within(
                    getContext(),
                    () -> globals.values.result(
                            globals.call(function, self, arguments).arg1(), method.getReturnType()));
        }
    }
}
