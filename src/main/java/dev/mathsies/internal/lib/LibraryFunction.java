package dev.mathsies.internal.lib;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.Meter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * A function of a standard library. A library is one subclass with an enum of {@link Declaration}s, and an instance for
 * each constant. Its {@link #run} is a switch over that enum with no {@code default}, so a function without an arm does
 * not compile.
 *
 * <p><b>Direct methods.</b> For a function that is declared {@link Trait#DIRECT}, compiled code skips {@link #run} when
 * one of its direct methods fits the arguments that the call has been given so far. Those are the subclass's
 * {@code public static} methods with the function's name, followed by an underscore if Java reserves that name.
 *
 * <ul>
 *   <li>The parameters are an optional {@link LuaState}, and then one for each argument: {@code double}, {@code int}
 *       (which fits only a number that is exactly an int), {@link LuaString}, {@link Table}, {@link Cdata} or
 *       {@link LuaValue} (which fits anything). The most specific overload wins.
 *   <li>The result is a {@code double}, an {@code int}, a {@code boolean}, {@code void} for no values, or a multi-value.
 *   <li>The result and the charges must be those of {@code run}, so {@code run} should call the same code.
 *   <li>It never throws, calls Lua, or makes a charge that is not {@linkplain Meter#isSmall small}. Instead it returns
 *       null before it has had any effect, and the call then goes to {@code run}.
 * </ul>
 *
 * @param <F> the library's enum
 */
public abstract class LibraryFunction<F extends Enum<F> & Declaration> extends Builtin {
    public final F function;

    private final int traits;
    private final boolean alwaysNeedsFrames;

    protected LibraryFunction(LuaState state, F function) {
        this(state, function, function.name().toLowerCase(Locale.ROOT));
    }

    /** For a function whose name in Lua is not that of its constant. */
    protected LibraryFunction(LuaState state, F function, String name) {
        super(state, name);
        this.function = function;
        traits = function.traits();
        alwaysNeedsFrames = has(Trait.NEEDS_FRAMES);
    }

    public final boolean has(Trait trait) {
        return trait.isIn(traits);
    }

    /** Stores this function in a table under its name, unless the state is a sandbox that may not have it. */
    public final void defineIn(Table module) {
        Confinement confinement = state.attachments.find(Confinement.class);
        if (confinement == null || confinement.allows(traits)) {
            module.storeField(name, this);
        }
    }

    /** Empty unless it is declared {@link Trait#DIRECT}. This uses reflection, so only the compiler's thread asks. */
    public final List<Method> directMethods() {
        List<Method> methods = new ArrayList<>();
        if (has(Trait.DIRECT)) {
            String escaped = name.concat("_");
            for (Method method : getClass().getDeclaredMethods()) {
                if ((method.getName().equals(name) || method.getName().equals(escaped))
                        && Modifier.isStatic(method.getModifiers())
                        && Modifier.isPublic(method.getModifiers())) {
                    methods.add(method);
                }
            }
        }
        return methods;
    }

    @Override
    public final boolean isPure() {
        return has(Trait.PURE);
    }

    /** A library overrides this if the answer depends on the arguments. */
    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return alwaysNeedsFrames;
    }

    /** The table of a library that is installed already. */
    protected static Table loadedModule(LuaState state, String name) {
        return (Table) state.loaded.lookup(Bytes.ofRaw(name));
    }

    /** Makes a library's table, as a global and a loaded module. */
    protected static Table newGlobalModule(LuaState state, String name, int capacity) {
        Table module = state.newModule(capacity);
        state.globals.storeField(name, module);
        state.loaded.storeField(name, module);
        return module;
    }

    /**
     * Whether an argument after the first may run Lua code under a memory limit. The collector must then see the locals
     * of compiled callers, or the limit would fire at another step than in the interpreter.
     */
    protected final boolean mayMeasureInCallback(LuaValue[] args) {
        if (state.meter.memoryLimit() == Meter.UNLIMITED) {
            return false;
        }
        for (int i = 1; i < args.length; i++) {
            if (args[i] instanceof LuaFunction || (args[i] instanceof Table table && table.metatable != null)) {
                return true;
            }
        }
        return false;
    }

    /** For the functions that LuaJIT has in Lua, where a missing argument is nil and not "no value". */
    protected static LuaValue[] padded(LuaValue[] args, int count) {
        if (args.length >= count) {
            return args;
        }
        LuaValue[] padded = Arrays.copyOf(args, count);
        Arrays.fill(padded, args.length, count, LuaValue.NIL);
        return padded;
    }
}
