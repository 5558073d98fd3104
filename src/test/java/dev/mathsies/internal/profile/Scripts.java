package dev.mathsies.internal.profile;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.LuaState;
import org.luaj.vm2.LuaValue;

final class Scripts {
    private Scripts() {}

    static LuaState newState(boolean compiled) {
        LuaState state = Engine.newState();
        state.tiering.options.enabled = compiled;
        state.tiering.options.hotLoop = 10;
        state.globals.storeField("zone", Zones.open(state));
        state.globals.storeField("profile", CallbackModule.open(state));
        return state;
    }

    static LuaValue run(LuaState state, String source) {
        return state.call(Loader.of(state).load(Bytes.ofText(source), "@mods/game.lua", "t", state.globals));
    }
}
