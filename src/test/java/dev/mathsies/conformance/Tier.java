package dev.mathsies.conformance;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.vm.LuaState;

/** The ways that the runtime can be told to run code. */
enum Tier {
    INTERPRETED,
    MIXED,
    COMPILED;

    LuaState newState() {
        LuaState state = Engine.newState();
        state.tiering.options.enabled = this != INTERPRETED;
        if (this == COMPILED) {
            state.tiering.options.hotLoop = 1;
        }
        state.tiering.options.listener = new FailureListener();
        return state;
    }
}
