package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

/** Functions between Java and Lua, and values between mods. */
class CrossingFunctionsTest {
    private interface Listener {
        int hit(int damage);

        default int twice(int damage) {
            return hit(hit(damage));
        }

        default int sum(int... damages) {
            return hit(damages[0] + damages[1]);
        }
    }

    interface Hittable {
        int hit(int damage);
    }

    private interface Both extends Listener, Hittable {}

    private final Mod mod = Mod.builder("m")
            .script("function double(n) return n * 2 end function other() end")
            .load();

    @Test
    void defaultMethodsOfAPrivateInterfaceWork() {
        Listener listener = mod.function("double").as(Listener.class);
        assertEquals(16, listener.twice(4));
        assertEquals(6, listener.sum(1, 2));
        assertEquals(4, mod.function("double").as(Both.class).twice(1));
    }

    @Test
    void aLuaFunctionIsTheSameInJavaEachTime() {
        LuaValue function = mod.get("double");
        Listener listener = mod.toJava(function, Listener.class);
        assertSame(listener, mod.toJava(function, Listener.class));
        assertSame(mod.toJava(function, ModFunction.class), mod.toJava(function, Object.class));
        assertTrue(
                new HashSet<>(List.of(listener)).contains(mod.function(function).as(Listener.class)));
        assertNotEquals(listener, mod.toJava(mod.get("other"), Listener.class));
        assertNotEquals(listener, mod.toJava(function, Hittable.class));
        assertSame(function, mod.toLua(listener));
    }

    @Test
    void handlesForOneNameStayEqualOverAReload() {
        Set<Object> kept = new HashSet<>(
                List.of(mod.function("double"), mod.function("double").as(Listener.class)));
        mod.reload();
        assertTrue(kept.contains(mod.function("double")));
        assertTrue(kept.contains(mod.function("double").as(Listener.class)));
        assertFalse(kept.contains(mod.function("other")));
    }

    @Test
    void aJavaFunctionIsTheSameInLuaEachTimeAndKeepsItsAddress() {
        HostFunction function = args -> 1;
        assertSame(mod.toLua(function), mod.toLua(function));
        String address = mod.toLua(function).tojstring();
        WeakReference<LuaValue> first = new WeakReference<>(mod.toLua(function));
        System.gc();
        assertTrue(first.refersTo(null));
        assertEquals(address, mod.toLua(function).tojstring());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVectorOfAnotherModBehavesAsOneOfThisMods(boolean compiler) {
        Mod maker = Mod.builder("maker").trusted().load();
        LuaValue shared = maker.run("""
                local v = require("mathsies.vec3")(1, 2, 3)
                debug.getmetatable(v).__add = function() return "the maker's" end
                return {v = v}
                """);
        Mod user = Mod.builder("user").compiler(compiler).hotLoop(1).load();
        user.set("shared", shared);
        assertEquals("4 true", user.run("""
                local v, sum = shared.v
                for i = 1, 2000 do sum = v + v end
                return sum.y .. " " .. tostring(getmetatable(sum) == getmetatable(v))
                """).tojstring());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFunctionOfAModThatHasReloadedIsRefused(boolean compiler) {
        Mod bank = Mod.builder("bank")
                .script("state = {gold = 0} function pay() state.gold = state.gold + 1 end")
                .load();
        Mod shop = Mod.builder("shop")
                .compiler(compiler)
                .hotLoop(1)
                .global("pay", bank.get("pay"))
                .script("function buy() for i = 1, 100 do pay() end end")
                .load();
        shop.function("buy").call();
        bank.reload();
        String message =
                assertThrows(ModError.class, () -> shop.function("buy").call()).getMessage();
        assertTrue(message.contains("bank: this code has been replaced"), message);
        assertEquals(100, bank.get("state.gold").toint());
    }
}
