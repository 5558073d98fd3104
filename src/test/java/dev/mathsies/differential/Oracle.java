package dev.mathsies.differential;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.vm.LuaState;
import java.io.File;
import java.util.Arrays;
import java.util.List;

/** The real implementation that a dialect is compared with. */
public enum Oracle {
    LUAJIT("luajit -joff"),
    LUA52("lua5.2");

    /** The program, and its options. */
    private final String command;

    Oracle(String command) {
        this.command = command;
    }

    List<String> command() {
        return List.of(command.split(" ", -1));
    }

    public String program() {
        return command().get(0);
    }

    public LuaState newState() {
        return Engine.newState(this == LUA52);
    }

    /** Skips the test if the program is absent, except in CI, where the test goes on to fail. */
    public void assumeInstalled() {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> new File(folder, program()).canExecute());
        assumeTrue(installed || "true".equals(System.getenv("CI")), program() + " is not installed");
    }
}
