package dev.mathsies.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.CoerceJavaToLua;

class RuntimeGlobalsTest {
    private final RuntimeGlobals globals = new RuntimeGlobals(Engine.newState());

    private static LuaValue evaluate(RuntimeGlobals in, String expression) {
        return in.load("return " + expression).call();
    }

    @Test
    void rawAccessKeepsEmoji() {
        globals.rawset("😀", "🚀");
        globals.rawset("🌍", -0.0);
        assertTrue(evaluate(globals, "_G['😀'] == '🚀' and 1 / _G['🌍'] < 0").toboolean());
        assertSame(globals, globals.rawget("_G"));
    }

    @Test
    void aCoercedObjectDescribesItselfButNotByItsHash() {
        globals.set("delay", CoerceJavaToLua.coerce(Duration.ofSeconds(2)));
        globals.set("plain", CoerceJavaToLua.coerce(new Object()));
        assertEquals("PT2S", evaluate(globals, "tostring(delay)").tojstring());
        assertTrue(evaluate(globals, "tostring(plain)").tojstring().startsWith("userdata: 0x"));
    }

    @Test
    void compiledCodeUsesTheValuesOfAnotherState() {
        RuntimeGlobals other = new RuntimeGlobals(Engine.newState());
        globals.state().tiering.options.hotLoop = 3;
        globals.set("object", evaluate(other, "setmetatable({ x = 1 }, { __add = function() return 10 end })"));
        globals.set("apply", evaluate(other, "function(f, ...) return f(...) end"));
        String script = "local sum = 0 for i = 1, 100 do "
                + "object.y = i sum = sum + object.x + object.y + (object + 1) + apply(math.abs, -100) end return sum";
        assertEquals(100 + 5050 + 1000 + 10_000, globals.load(script).call().toint());
    }
}
