package dev.mathsies.resty;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The server's threads. The JDK's server reads and writes on them with no time limit, so a watchdog interrupts those
 * that have waited too long for their client, which closes that connection.
 */
final class Workers implements Executor, AutoCloseable {
    static final int COUNT = 128;

    /** How long a client keeps its thread while other requests are waiting for one. */
    private static final Duration PATIENCE_WHEN_FULL = Duration.ofMillis(500);

    private static final long TICK_MILLIS = 50;

    private final Duration patience;
    private final Set<Worker> busy = ConcurrentHashMap.newKeySet();
    private final ThreadPoolExecutor pool =
            new ThreadPoolExecutor(COUNT, COUNT, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Worker::new);
    private final ScheduledExecutorService watchdog =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "mathsies-http-watchdog"));

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    Workers(Duration patience) {
        this.patience = patience;
        pool.allowCoreThreadTimeOut(true);
        watchdog.scheduleWithFixedDelay(this::dropStalled, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public void execute(Runnable exchange) {
        pool.execute(() -> {
            Worker worker = (Worker) Thread.currentThread();
            worker.startClock();
            busy.add(worker);
            try {
                exchange.run();
            } finally {
                busy.remove(worker);
                worker.stopClock();
            }
        });
    }

    /** From here the time is the script's and not the client's. On another executor's thread this does nothing. */
    static void requestArrived() throws InterruptedIOException {
        if (Thread.currentThread() instanceof Worker worker && worker.stopClock()) {
            throw new InterruptedIOException("the client was too slow");
        }
    }

    static void responseReady() {
        if (Thread.currentThread() instanceof Worker worker) {
            worker.startClock();
        }
    }

    private void dropStalled() {
        busy.forEach(worker -> worker.dropAfter(patience));
        if (busy.size() == COUNT) {
            busy.stream()
                    .map(worker -> Map.entry(worker, worker.waited()))
                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                    .limit(pool.getQueue().size())
                    .forEach(longest -> longest.getKey().dropAfter(PATIENCE_WHEN_FULL));
        }
    }

    @Override
    public void close() {
        watchdog.shutdownNow();
        pool.shutdownNow();
    }

    private static final class Worker extends Thread {
        private final Object clock = new Object();
        private boolean waiting;
        private long since;

        Worker(Runnable task) {
            super(task, "mathsies-http");
        }

        void startClock() {
            synchronized (clock) {
                waiting = true;
                since = System.nanoTime();
            }
        }

        /** Whether the watchdog came first. */
        boolean stopClock() {
            synchronized (clock) {
                waiting = false;
                return Thread.interrupted();
            }
        }

        Duration waited() {
            synchronized (clock) {
                return Duration.ofNanos(waiting ? System.nanoTime() - since : 0);
            }
        }

        @SuppressWarnings("Interruption") // Nothing else ends a blocked read in the JDK's server.
        void dropAfter(Duration limit) {
            synchronized (clock) {
                if (waited().compareTo(limit) > 0) {
                    interrupt();
                }
            }
        }
    }
}
