package dev.mathsies.conformance;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.vm.LuaState;

/** The ways that the runtime can be told to run code. */
enum Tier {
    INTERPRETED,
    MIXED,
    COMPILED;

    LuaState newState() {
        return newState(false);
    }

    LuaState newState(boolean lua52) {
        LuaState state = Engine.newState(lua52);
        state.tiering.options.enabled = this != INTERPRETED;
        if (this == COMPILED) {
            state.tiering.options.hotLoop = 1;
        }
        state.tiering.options.listener = new FailureListener();
        return state;
    }
}
