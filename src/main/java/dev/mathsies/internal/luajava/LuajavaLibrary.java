package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.JavaFunction;
import dev.mathsies.internal.border.PinnedFunction;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.files.GameClassPath;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.PackageLib;

/** What {@code Grant.JAVA} gives a script: the {@code luajava} table, and {@code require} of a library by its class. */
public final class LuajavaLibrary {
    private final Reflection reflection;
    private final RuntimeGlobals globals;
    private final GameClassPath classPath;

    private LuajavaLibrary(Reflection reflection, RuntimeGlobals globals, GameClassPath classPath) {
        this.reflection = reflection;
        this.globals = globals;
        this.classPath = classPath;
    }

    public static void install(Reflection reflection, RuntimeGlobals globals, GameClassPath classPath) {
        new LuajavaLibrary(reflection, globals, classPath).install(reflection.state);
    }

    private void install(LuaState state) {
        state.attachments.add(reflection);
        Table module = state.newModule(5);
        module.storeField("bindClass", function((bridge, args) -> reflection.toLua(classNamed(args, 1))));
        module.storeField("newInstance", function((bridge, args) -> construct(classNamed(args, 1), args)));
        module.storeField("new", function((bridge, args) -> construct(boundClass(args), args)));
        module.storeField("createProxy", function((bridge, args) -> createProxy(args)));
        module.storeField("loadLib", function((bridge, args) -> loadLib(args)));
        state.globals.storeField("luajava", module);
        state.loaded.storeField("luajava", module);

        LuaValue searchers = state.loaded.get("package").get("loaders");
        searchers.checktable().insert(0, function((bridge, args) -> search(Bytes.text(Args.string(args, 1)))));
    }

    private LuaValue function(JavaFunction.Body body) {
        return new PinnedFunction(reflection.bridge, body);
    }

    private Class<?> classNamed(LuaValue[] args, int position) throws ClassNotFoundException {
        String name = Bytes.text(Args.string(args, position));
        Class<?> type = classPath.findClass(name);
        if (type == null) {
            // Scripts and hosts that were written for LuaJ look for this exception.
            throw new ClassNotFoundException(name);
        }
        return Class.forName(name, true, type.getClassLoader());
    }

    private static Class<?> boundClass(LuaValue[] args) {
        if (Args.at(args, 1).touserdata() instanceof Class<?> type) {
            return type;
        }
        throw Args.expected(args, 1, "class");
    }

    private LuaValue construct(Class<?> type, LuaValue[] args) throws Throwable {
        OverloadSet constructors = reflection.membersOf(type).constructors();
        if (constructors.isEmpty()) {
            throw new ArgumentError(1, Bytes.textToRaw(type.getName() + " is abstract or has no public constructor"));
        }
        return constructors.call(null, args, 1);
    }

    private LuaValue createProxy(LuaValue[] args) throws ClassNotFoundException {
        Class<?>[] interfaces = new Class<?>[Math.max(1, args.length - 1)];
        for (int i = 0; i < interfaces.length; i++) {
            interfaces[i] = classNamed(args, i + 1);
            if (!interfaces[i].isInterface()) {
                throw new ArgumentError(i + 1, Bytes.textToRaw(interfaces[i].getName() + " is not an interface"));
            }
        }
        LuaTable functions = Args.table(args, interfaces.length + 1);
        return reflection.toLua(InterfaceProxy.of(reflection, functions, interfaces));
    }

    private LuaValue loadLib(LuaValue[] args) throws Throwable {
        Class<?> type = classNamed(args, 1);
        try {
            Object result = type.getMethod(Bytes.text(Args.string(args, 2))).invoke(type);
            return result instanceof LuaValue library ? MultiValue.canonical(library) : LuaValue.NIL;
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }

    /** Gives a loader for the library of that class, or a line for the message that lists where it was sought. */
    private LuaValue search(String module) {
        String name = PackageLib.toClassname(module);
        Class<?> type = classPath.findClass(name);
        if (type == null || !LuaFunction.class.isAssignableFrom(type)) {
            return Bytes.ofText(
                    "\n\t" + (type == null ? "no class '" + name + "'" : "class '" + name + "' is not a LuaFunction"));
        }
        return function((bridge, args) -> open(type.asSubclass(LuaFunction.class), Args.at(args, 1)));
    }

    private LuaValue open(Class<? extends LuaFunction> type, LuaValue name) throws Throwable {
        try {
            Constructor<? extends LuaFunction> constructor = type.getConstructor();
            constructor.trySetAccessible();
            LuaFunction library = constructor.newInstance();
            // A script that LuaJ has compiled to a class takes its globals in this way.
            library.initupvalue1(globals);
            return MultiValue.canonical(globals.open(library, name));
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }
}
