/**
 * Mathsies for a game that is itself a module. It includes LuaJ, whose own jar has classes outside any package and so
 * cannot go on the module path. The build puts this descriptor only in the jar with the classifier {@code module}.
 */
module dev.mathsies {
    requires org.apache.commons.lang3;
    requires org.objectweb.asm;
    // The JVM refuses a provider whose service is in a module that is only optional.
    requires transitive java.scripting;
    requires static java.management;
    requires static transitive jdk.httpserver;
    requires static org.bouncycastle.provider;

    exports dev.mathsies.binding;
    exports dev.mathsies.host;
    exports dev.mathsies.math;
    exports dev.mathsies.resty;
    exports dev.mathsies.script;
    exports org.luaj.vm2;
    exports org.luaj.vm2.ast;
    exports org.luaj.vm2.compiler;
    exports org.luaj.vm2.lib;
    exports org.luaj.vm2.lib.jse;
    exports org.luaj.vm2.parser;

    provides javax.script.ScriptEngineFactory with
            dev.mathsies.script.MathsiesScriptEngineFactory;
}
