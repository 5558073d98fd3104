package dev.mathsies.internal.vm.tiering;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How long HotSpot's compilers have worked, for the whole JVM: other mods and the game keep them busy too. */
final class HotSpotLoad {
    private final CompilationMXBean compilers;

    /** Roughly how many optimising compilers run at once. */
    private final int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    private HotSpotLoad(CompilationMXBean compilers) {
        this.compilers = compilers;
    }

    /** Null if the JVM cannot say. This loads many classes, so a script's thread does not call it. */
    static @Nullable HotSpotLoad find() {
        try {
            CompilationMXBean compilers = ManagementFactory.getCompilationMXBean();
            return compilers != null && compilers.isCompilationTimeMonitoringSupported()
                    ? new HotSpotLoad(compilers)
                    : null;
        } catch (LinkageError withoutJavaManagement) {
            return null;
        }
    }

    /** For each compiler. A compilation counts only once it has ended. */
    long busyNanos() {
        return TimeUnit.MILLISECONDS.toNanos(compilers.getTotalCompilationTime()) / threads;
    }
}
