package dev.mathsies.internal.save;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.engine.RuntimeGlobals;
import dev.mathsies.internal.vm.LuaState;
import org.junit.jupiter.api.function.Executable;
import org.luaj.vm2.LuaValue;

/** A state to save from or restore into, with the maths, a class and two kinds of weak table at hand. */
final class SavedWorld {
    final LuaState state = Engine.newState();
    final Saves saves = new Saves(state);

    SavedWorld() {
        state.globals.storeField("save", SaveModule.open(state));
        run("""
                for name, module in pairs(require "mathsies") do _G[name] = module end
                Ship = save.register("Ship", {})
                Ship.__index = Ship
                function Ship:hail() return "I am " .. self.name end
                WeakKeys = save.register("WeakKeys", { __mode = "k" })
                WeakValues = save.register("WeakValues", { __mode = "v" })
                """);
    }

    static SaveImage imageOf(String code) {
        SavedWorld world = new SavedWorld();
        world.run(code);
        return world.saves.writeGlobal();
    }

    static SavedWorld restored(SaveImage image) {
        SavedWorld world = new SavedWorld();
        world.saves.restoreGlobal(new SaveImage(image.toBytes()));
        return world;
    }

    static String refusal(Executable action) {
        return assertThrows(SaveRefusal.class, action).getMessage();
    }

    LuaValue run(String code) {
        return new RuntimeGlobals(state).load(code, "=test").call();
    }

    String eval(String expression) {
        return run("return tostring(" + expression + ")").tojstring();
    }
}
