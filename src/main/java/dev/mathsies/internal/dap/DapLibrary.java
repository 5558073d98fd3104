package dev.mathsies.internal.dap;

import java.util.List;

/** Checks for the optional library that the rest of this package needs. */
public final class DapLibrary {
    private DapLibrary() {}

    /** Throws an {@link IllegalStateException} that names the library, if it or a part of it is missing. */
    public static void require() {
        for (String name : List.of(
                "org.eclipse.lsp4j.debug.Capabilities",
                "org.eclipse.lsp4j.jsonrpc.debug.DebugRemoteEndpoint",
                "com.google.gson.Gson")) {
            try {
                Class.forName(name, false, DapLibrary.class.getClassLoader());
            } catch (ClassNotFoundException | LinkageError missing) {
                throw new IllegalStateException(
                        "debugging needs Eclipse LSP4J: add org.eclipse.lsp4j:org.eclipse.lsp4j.debug:1.0.0, with its dependencies, to the class path",
                        missing);
            }
        }
    }
}
