package dev.mathsies.internal.profile;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A sampler's timer thread. It ends when stopped, or when the state has been dropped with the sampler still on. */
final class Ticker extends Thread {
    private final WeakReference<Sampler> sampler;
    private final long interval;
    private final List<GarbageCollectorMXBean> collectors;
    private long pausesCounted;

    /**
     * Counting the JVM's pauses is optional, because the first query about its collectors takes tens of milliseconds.
     */
    Ticker(Sampler sampler, int intervalMillis, boolean countsPauses) {
        super("mathsies-profiler");
        setDaemon(true);
        this.sampler = new WeakReference<>(sampler);
        interval = TimeUnit.MILLISECONDS.toNanos(intervalMillis);
        collectors = countsPauses && canCountPauses() ? ManagementFactory.getGarbageCollectorMXBeans() : List.of();
        pausesCounted = pausedNanos();
    }

    /** An image from jlink may lack the module. A pause then counts for the code that it interrupted. */
    private static boolean canCountPauses() {
        return ModuleLayer.boot().findModule("java.management").isPresent();
    }

    @Override
    public void run() {
        long counted = System.nanoTime();
        while (!isInterrupted()) {
            LockSupport.parkNanos(counted + interval - System.nanoTime());
            long ticks = (System.nanoTime() - counted) / interval;
            counted += ticks * interval;
            if (ticks > 0 && !tick(ticks)) {
                return;
            }
        }
    }

    private boolean tick(long ticks) {
        long paused = Math.min(ticks, (pausedNanos() - pausesCounted) / interval);
        pausesCounted += paused * interval;
        Sampler target = sampler.get();
        if (target != null) {
            target.tick(ticks - paused, paused);
        }
        return target != null;
    }

    private long pausedNanos() {
        long millis = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            // ZGC and Shenandoah report their concurrent work, which pauses nobody, as cycles.
            if (!collector.getName().endsWith("Cycles")) {
                millis += collector.getCollectionTime();
            }
        }
        return TimeUnit.MILLISECONDS.toNanos(millis);
    }
}
