package dev.mathsies.script;

import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import java.util.List;
import java.util.Objects;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes engines that stand in for LuaJ's: they run Lua 5.2, are trusted, and have {@code luajava}. A {@code
 * ScriptEngineManager} finds it by the names {@code mathsies} and {@code lua}. LuaJ's own engine keeps {@code luaj}.
 */
public final class MathsiesScriptEngineFactory implements ScriptEngineFactory {
    /** For the service loader. */
    public MathsiesScriptEngineFactory() {}

    /** A manager tries factories in the order of these names, and this one comes before LuaJ's "Luaj". */
    @Override
    public String getEngineName() {
        return "Lua (Mathsies)";
    }

    @Override
    public String getEngineVersion() {
        return Objects.requireNonNullElse(Mod.class.getPackage().getImplementationVersion(), "unknown");
    }

    @Override
    public List<String> getExtensions() {
        return List.of("lua", ".lua");
    }

    @Override
    public List<String> getMimeTypes() {
        return List.of("text/lua", "application/lua");
    }

    @Override
    public List<String> getNames() {
        return List.of("mathsies", "lua");
    }

    @Override
    public String getLanguageName() {
        return "lua";
    }

    @Override
    public String getLanguageVersion() {
        return "5.2";
    }

    /** {@code THREADING} is null: threads may take turns with an engine, but not share it. */
    @Override
    public @Nullable Object getParameter(String key) {
        return switch (key) {
            case ScriptEngine.ENGINE -> getEngineName();
            case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
            case ScriptEngine.NAME -> getNames().get(0);
            case ScriptEngine.LANGUAGE -> getLanguageName();
            case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
            default -> null;
        };
    }

    @Override
    public String getMethodCallSyntax(String object, String method, String... arguments) {
        return object + ":" + method + "(" + String.join(",", arguments) + ")";
    }

    /** As in LuaJ, what is displayed is an expression. */
    @Override
    public String getOutputStatement(String toDisplay) {
        return "print(" + toDisplay + ")";
    }

    @Override
    public String getProgram(String... statements) {
        return String.join("\n", statements);
    }

    @Override
    public ScriptEngine getScriptEngine() {
        return new MathsiesScriptEngine(
                Mod.builder("script").lua52(true).trusted().grant(Grant.JAVA), this);
    }
}
