package dev.mathsies.bench;

import dev.mathsies.binding.MathsiesLib;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.lib.VarArgFunction;
import org.luaj.vm2.lib.jse.JsePlatform;
import org.luaj.vm2.luajc.LuaJC;

/** Runs a script on stock LuaJ with our binding, for comparison: {@code StockLuaJ [--luajc] SCRIPT ARGS}. */
public final class StockLuaJ {
    private StockLuaJ() {}

    public static void main(String[] words) {
        boolean compile = words.length > 0 && words[0].equals("--luajc");
        int script = compile ? 1 : 0;
        if (words.length <= script) {
            System.err.println("usage: StockLuaJ [--luajc] SCRIPT ARGS");
            System.exit(2);
        }
        int status = 0;
        try {
            run(globals(compile), Arrays.copyOfRange(words, script, words.length));
        } catch (LuaError e) {
            System.err.println(e.getMessage());
            status = 1;
        }
        // Each suspended coroutine is a thread that would keep the JVM alive.
        System.exit(status);
    }

    static Globals globals(boolean compile) {
        Globals globals = JsePlatform.standardGlobals();
        if (compile) {
            LuaJC.install(globals);
        }
        globals.load(new MathsiesLib());
        LuaValue stockFormat = globals.get("string").get("format");
        globals.get("string").set("format", new VarArgFunction() {
            @Override
            public Varargs invoke(Varargs args) {
                // LuaJ ignores a precision, and the checksums need all seventeen digits.
                return args.checkjstring(1).equals("%.17g") ? allDigits(args.checkdouble(2)) : stockFormat.invoke(args);
            }
        });
        return globals;
    }

    static void run(Globals globals, String... scriptAndArguments) {
        LuaTable arg = new LuaTable();
        for (int i = 0; i < scriptAndArguments.length; i++) {
            arg.set(i, scriptAndArguments[i]);
        }
        globals.set("arg", arg);
        globals.loadfile(scriptAndArguments[0]).invoke(arg.unpack());
    }

    private static LuaValue allDigits(double value) {
        return LuaValue.valueOf(new BigDecimal(value)
                .round(new MathContext(17))
                .stripTrailingZeros()
                .toPlainString());
    }
}
