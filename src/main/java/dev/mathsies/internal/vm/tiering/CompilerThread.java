package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.vm.Services;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Compiles for one state in the background, so that no frame of a game waits. The thread ends when it has no work. */
final class CompilerThread implements Runnable {
    /** A program with fewer units keeps HotSpot busy for less time than it takes to find that out. */
    private static final int UNITS_BEFORE_MEASURING = 6;

    private final Services services;
    private final Queue<CompilationUnit> queue = new ArrayDeque<>();
    private final CompileBudget budget;
    private boolean running;
    private int compiled;

    CompilerThread(Services services, CompileBudget budget) {
        this.budget = budget;
        this.services = services;
    }

    /** A failure leaves the code to the interpreter, which is always right. */
    static void compile(Services services, CompilationUnit unit) {
        try {
            services.compile(unit);
        } catch (RuntimeException | Error failure) {
            unit.code = null;
            unit.problem = "compiler failed: " + failure;
        }
        unit.finish();
    }

    synchronized void submit(CompilationUnit unit) {
        queue.add(unit);
        if (!running) {
            Thread thread = new Thread(null, this, "mathsies-compiler", 0, false);
            thread.setDaemon(true);
            thread.start();
            running = true;
        }
    }

    private synchronized @Nullable CompilationUnit take() {
        CompilationUnit unit = queue.poll();
        running = unit != null;
        return unit;
    }

    @Override
    public void run() {
        for (CompilationUnit unit = take(); unit != null; unit = take()) {
            compile(services, unit);
            if (++compiled == UNITS_BEFORE_MEASURING) {
                budget.load = HotSpotLoad.find();
            }
        }
    }
}
