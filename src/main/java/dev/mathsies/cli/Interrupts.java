package dev.mathsies.cli;

import dev.mathsies.internal.vm.LuaState;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Ctrl-C stops the running chunk. A second one ends the process, for a chunk that is blocked in a Java function. */
final class Interrupts implements Runnable, InvocationHandler {
    private static final int KILLED_BY_SIGINT = 130;

    /** Catching a signal takes longer to set up than a short script takes to run, so it is put off. */
    private static final int DELAY_MILLIS = 100;

    /** Weak, as a signal handler lives for ever, and a state that has filled the heap must be able to go. */
    private final WeakReference<LuaState> target;

    private volatile boolean pending;
    private boolean leftToTerminal;

    Interrupts(LuaState state) {
        target = new WeakReference<>(state);
        Thread installer = new Thread(this, "mathsies-signals");
        installer.setDaemon(true);
        installer.start();
    }

    @Override
    public void run() {
        try {
            Thread.sleep(DELAY_MILLIS);
            install();
        } catch (InterruptedException | ReflectiveOperationException | LinkageError | OutOfMemoryError e) {
            // Ctrl-C then simply ends the process.
        }
    }

    /**
     * Registers this as the handler of SIGINT. It uses reflection because javac cannot name {@code sun.misc.Signal}
     * without a warning. JLine does the same, but also starts its logging, which can fail in the C locale.
     */
    private synchronized void install() throws ReflectiveOperationException {
        if (!leftToTerminal) {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Object handler = Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {handlerType}, this);
            signal.getMethod("handle", signal, handlerType)
                    .invoke(null, signal.getConstructor(String.class).newInstance("INT"), handler);
        }
    }

    /** Receives the signal: {@code handle} is the only method that the JDK calls on a handler. */
    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
        interrupt();
        return null;
    }

    /** The line editor catches the signal from now on, and calls {@link #interrupt}. */
    synchronized void leaveToTerminal() {
        leftToTerminal = true;
    }

    /** Called before each chunk, so that the next Ctrl-C counts as a first one. */
    void reset() {
        pending = false;
    }

    void interrupt() {
        LuaState state = target.get();
        if (pending || state == null || !state.isRunning()) {
            System.exit(KILLED_BY_SIGINT);
        } else {
            pending = true;
            state.meter.interrupt();
        }
    }
}
