package dev.mathsies.internal.profile;

import dev.mathsies.internal.vm.Activity;
import org.jspecify.annotations.Nullable;

/** What the script's thread was busy with, under LuaJIT's letters and names. */
enum VmState {
    COMPILED("N", "Compiled"),
    INTERPRETED("I", "Interpreted"),
    LIBRARY("C", "C code"),
    COLLECTOR("G", "Garbage Collector"),
    COMPILER("J", "JIT Compiler");

    final String letter;
    final String title;

    VmState(String letter, String title) {
        this.letter = letter;
        this.title = title;
    }

    /** The state for an {@link Activity}. It is null for Lua code, whose tier only the stack can tell. */
    static @Nullable VmState of(int activity) {
        return switch (activity) {
            case Activity.LIBRARY -> LIBRARY;
            case Activity.COLLECTOR -> COLLECTOR;
            case Activity.COMPILER -> COMPILER;
            default -> null;
        };
    }
}
