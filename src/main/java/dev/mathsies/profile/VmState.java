package dev.mathsies.profile;

import dev.mathsies.vm.LuaState;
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

    /** Why a script's thread is taking no steps; null if it is in Lua code, and merely slow or not scheduled. */
    static @Nullable VmState ofJavaStack(StackTraceElement[] frames) {
        String vm = LuaState.class.getPackageName() + ".";
        for (StackTraceElement frame : frames) {
            String type = frame.getClassName();
            switch (type.startsWith(vm) ? type.substring(vm.length()) : "") {
                case "CompilerThread" -> {
                    return COMPILER;
                }
                case "Tracer" -> {
                    return COLLECTOR;
                }
                case "Builtin" -> {
                    return LIBRARY;
                }
                case "Calls" -> {
                    return frame.getMethodName().equals("callHost") ? LIBRARY : null;
                }
                case "Interpreter", "Trampoline", "Meter" -> {
                    return null;
                }
                default -> {}
            }
        }
        return null;
    }
}
