package dev.mathsies.resty;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.mathsies.host.Mod;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.resty.Application.ScriptFailure;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/**
 * Runs a Lua file for each request, with OpenResty's {@code ngx} as a global.
 *
 * <p>All requests share the mod's state, and its Lua code runs for one at a time, under this object's monitor: a game
 * that also uses the mod does so in {@code synchronized (handler)}. Reading, writing and hashing happen outside it.
 * Handlers that share a mod take turns, and a game that uses such a mod holds the monitors of them all.
 *
 * <p>It works in any {@code HttpServer}, but only {@link ScriptServer} drops clients that stall.
 */
public final class ScriptHandler implements HttpHandler {
    /** Half of the server's threads, so that a flood of logins leaves the rest for other requests. */
    static final int MOST_WAITING_JOBS = Workers.COUNT / 2;

    private static final int MOST_RUNNING_JOBS = 4;
    private static final int MOST_DISCARDED_BYTES = 16 << 20;
    private static final int LONGEST_LOG_ENTRY = 10_000;

    private final Supplier<Globals> globals;
    private final String fileName;
    private final Consumer<String> log;
    private final Semaphore waitingJobs = new Semaphore(MOST_WAITING_JOBS);
    private final Semaphore runningJobs =
            new Semaphore(Math.min(MOST_RUNNING_JOBS, Runtime.getRuntime().availableProcessors()), true);
    private Application application;

    /**
     * Serves one of a mod's files, which is read now and after each reload. A request may take the mod's steps for one
     * call, or twenty million if it has no limit.
     *
     * @param log gets each script error with its traceback, on the server's threads
     * @throws LuaError if the file is missing or does not parse
     */
    public ScriptHandler(Mod mod, String fileName, Consumer<String> log) {
        this(mod::globals, fileName, log);
    }

    /** The same for the globals of a mod that is never reloaded. */
    public ScriptHandler(Globals globals, String fileName, Consumer<String> log) {
        this(() -> globals, fileName, log);
    }

    private ScriptHandler(Supplier<Globals> globals, String fileName, Consumer<String> log) {
        this.globals = globals;
        this.fileName = fileName;
        this.log = log;
        application = Application.start(Resty.stateOf(globals.get()), fileName);
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request;
            try {
                request = new Request(exchange);
            } catch (Rejection rejection) {
                exchange.getResponseHeaders().set("Connection", "close");
                rejection.response().send(exchange);
                discard(exchange.getRequestBody());
                return;
            }
            Workers.requestArrived();
            Response response = answer(request);
            Workers.responseReady();
            response.send(exchange);
        }
    }

    /** Closing on a client that is still sending would reset the connection, and lose it the answer. */
    private static void discard(InputStream body) throws IOException {
        byte[] scrap = new byte[8192];
        int reads = MOST_DISCARDED_BYTES / scrap.length;
        while (reads > 0 && body.readNBytes(scrap, 0, scrap.length) > 0) {
            reads--;
        }
    }

    private Response answer(Request request) {
        try {
            return run(request);
        } catch (Rejection rejection) {
            return rejection.response();
        } catch (RuntimeException | VirtualMachineError failure) {
            String entry = request.method + " " + request.target + ": "
                    + (failure instanceof ScriptFailure || failure instanceof LuaError
                            ? failure.getMessage()
                            : failure);
            // What a client sent may be in it: that must neither drive a terminal nor pass for an entry of its own.
            log.accept(StringUtils.abbreviate(entry, LONGEST_LOG_ENTRY)
                    .strip()
                    .replaceAll("[\\p{Cc}&&[^\n\t]]", "?")
                    .replace("\n", "\n  "));
            return Response.of(500, "internal server error");
        }
    }

    private Response run(Request request) throws Rejection {
        Application started;
        Visit visit;
        synchronized (this) {
            started = current();
            visit = started.begin(request);
        }
        try {
            SlowJob job = resume(started, visit, MultiValue.EMPTY);
            while (job != null) {
                job = resume(started, visit, perform(job));
            }
            return visit.response;
        } finally {
            synchronized (this) {
                started.end(visit);
            }
        }
    }

    private Application current() {
        LuaState state = Resty.stateOf(globals.get());
        if (state != application.state) {
            application = Application.start(state, fileName);
        }
        return application;
    }

    private synchronized @Nullable SlowJob resume(Application started, Visit visit, LuaValue jobResult)
            throws Rejection {
        if (started != current()) {
            // Whatever it went on to change would be lost.
            throw new Rejection(503, "the script was reloaded: try again");
        }
        return started.resume(visit, jobResult);
    }

    private LuaValue perform(SlowJob job) throws Rejection {
        if (!waitingJobs.tryAcquire()) {
            throw new Rejection(503, "the server is busy: try again");
        }
        runningJobs.acquireUninterruptibly();
        try {
            return job.work.get();
        } finally {
            runningJobs.release();
            waitingJobs.release();
        }
    }
}
