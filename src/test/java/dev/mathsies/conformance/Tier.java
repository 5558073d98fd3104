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
        state.tiers.options.enabled = this != INTERPRETED;
        if (this == COMPILED) {
            state.tiers.options.hotLoop = 1;
        }
        state.tiers.options.listener = new FailureListener();
        return state;
    }
}
