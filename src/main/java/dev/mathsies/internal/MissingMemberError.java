package dev.mathsies.internal;

/** The engine has looked for one of its own methods or fields by name, and a shrinker has removed or renamed that. */
public final class MissingMemberError extends LinkageError {
    private static final long serialVersionUID = 1L;

    public MissingMemberError(String name, ReflectiveOperationException cause) {
        super(
                "cannot find '" + name
                        + "': a game that is shrunk or obfuscated needs the rules in META-INF/proguard/mathsies.pro",
                cause);
    }
}
