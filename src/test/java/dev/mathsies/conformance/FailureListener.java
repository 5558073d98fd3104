package dev.mathsies.conformance;

import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.util.ArrayList;
import java.util.List;

/** Notes each crash of the compiler, which the interpreter would otherwise cover for. */
final class FailureListener implements CompilerOptions.Listener {
    final List<String> failures = new ArrayList<>();

    @Override
    public void compiled(Prototype function, int line, String kind, byte[] classFile) {}

    @Override
    public void abandoned(Prototype function, int line, String reason) {
        if (reason.startsWith("compiler failed")) {
            failures.add(function.chunk().shortName() + ":" + line + ": " + reason);
        }
    }
}
