package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.math.Vec3;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.luaj.vm2.LuaThread;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;

class ThreadsTest {
    private static <T> FutureTask<T> started(FutureTask<T> task) {
        new Thread(task).start();
        return task;
    }

    @Test
    void everyWayInIsRefusedWhileAnotherThreadRunsTheMod() throws Exception {
        Semaphore inside = new Semaphore(0);
        Semaphore leave = new Semaphore(0);
        Mod mod = Mod.builder("m")
                .hotLoop(1)
                .function("pause", args -> {
                    inside.release();
                    leave.acquire();
                    return null;
                })
                .script("state = {n = 0} function bump() state.n = state.n + 1 end co = coroutine.create(bump)")
                .load();
        ModFunction bump = mod.function("bump");
        Runnable callback = bump.as(Runnable.class);
        LuaValue function = bump.value();
        LuaValue table = mod.get("state");
        LuaThread coroutine = mod.get("co").checkthread();
        Save save = mod.save();
        ModProfile profile = mod.profile(10);
        bump.call(Vec3.class, 1.0);
        List<Executable> ways = List.of(
                bump::call,
                () -> bump.call(1.0),
                () -> bump.call(new Vec3(1, 2, 3), 1.0),
                () -> bump.invoke(List.of(1)),
                callback::run,
                function::call,
                () -> function.invoke(LuaValue.NONE),
                () -> coroutine.resume(LuaValue.NONE),
                () -> table.get("n"),
                () -> table.set("n", 50),
                () -> table.rawset(1, LuaValue.TRUE),
                () -> table.next(LuaValue.NIL),
                () -> table.setmetatable(table),
                () -> mod.globals().get("state"),
                () -> mod.globals().load("return 1"),
                () -> mod.globals().loadfile("main.lua"),
                () -> mod.function("bump"),
                () -> mod.get("state"),
                () -> mod.set("state", 1),
                () -> mod.run("bump()"),
                () -> mod.toLua(List.of(1)),
                () -> mod.toJava(table, Object.class),
                mod::steps,
                mod::memoryUsed,
                mod::save,
                mod::checksum,
                () -> mod.valueOf(save),
                () -> mod.restore(save),
                () -> mod.profile(10),
                profile::sampleCount,
                profile::close,
                mod::reload,
                mod::reloadWithoutState,
                mod::close);

        FutureTask<LuaValue> call = started(new FutureTask<>(() -> mod.run("pause() return state.n")));
        inside.acquire();
        try {
            for (int i = 0; i < ways.size(); i++) {
                assertEquals(
                        "mod 'm' is in use by another thread",
                        assertThrows(IllegalStateException.class, ways.get(i), "way " + i)
                                .getMessage());
            }
        } finally {
            leave.release();
        }
        assertEquals(1, call.get().toint());
        profile.close();
        bump.call();
        assertEquals(2, table.get("n").toint());
    }

    @Test
    void racingThreadsLoseNoCallThatWasLetIn() throws Exception {
        Mod mod = Mod.builder("m")
                .script("list = {} function add() list[#list + 1] = {} end")
                .load();
        ModFunction add = mod.function("add");
        List<FutureTask<Void>> racers = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            racers.add(started(new FutureTask<>(() -> {
                for (int done = 0; done < 20_000; ) {
                    try {
                        add.call();
                        done++;
                    } catch (IllegalStateException refused) {
                        Thread.onSpinWait();
                    }
                }
                return null;
            })));
        }
        for (FutureTask<Void> racer : racers) {
            racer.get();
        }
        assertEquals(60_000, mod.get("list").length());
    }

    @Test
    void theInterruptFlagSurvivesAScriptThatSwallowsTheException() {
        Mod mod = Mod.builder("m")
                .function("nap", args -> {
                    Thread.sleep(10_000);
                    return null;
                })
                .global("lock", CoerceJavaToLua.coerce(new Semaphore(0)))
                .load();
        for (String source : List.of("pcall(nap)", "pcall(lock.acquire, lock)")) {
            Thread.currentThread().interrupt();
            mod.run(source);
            assertTrue(Thread.interrupted(), source);
        }
        Thread.currentThread().interrupt();
        Throwable cause = assertThrows(ModError.class, () -> mod.run("nap()")).getCause();
        assertTrue(Thread.interrupted());
        assertInstanceOf(InterruptedException.class, cause);
    }

    @Test
    void anInterruptedThreadCanUseFiles(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("last.lua");
        Mod mod = Mod.builder("m").trusted().global("name", file.toString()).load();
        Thread.currentThread().interrupt();
        try {
            LuaValue read = mod.run("""
                    local f = assert(io.open(name, 'w+'))
                    assert(f:write('return 7')) assert(f:seek('set', 7))
                    local digit = f:read('*a') assert(f:close())
                    return digit .. dofile(name)""");
            assertEquals("77", read.tojstring());
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertEquals("return 7", Files.readString(file));
    }
}
