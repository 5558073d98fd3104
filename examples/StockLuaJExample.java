import dev.mathsies.binding.MathsiesLib;
import dev.mathsies.math.Vec3;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.lib.jse.JsePlatform;

/** Mathsies in a game that already has LuaJ: a script moves a ball, and Java reads where it went. */
@SuppressWarnings("DefaultPackage") // So that it runs as a single source file.
public final class StockLuaJExample {
    private static final String SCRIPT = """
            local vec3 = require("mathsies").vec3
            local gravity = vec3(0, -10, 0)
            return function(position, velocity, seconds)
                return position + velocity * seconds + gravity * (seconds * seconds / 2)
            end
            """;

    private StockLuaJExample() {}

    public static void main(String[] args) {
        Globals globals = JsePlatform.standardGlobals();
        MathsiesLib mathsies = new MathsiesLib();
        globals.load(mathsies);

        LuaValue fly = globals.load(SCRIPT, "ball.lua").call();
        LuaValue start = mathsies.toLua(new Vec3(0, 1, 0));
        LuaValue velocity = mathsies.toLua(new Vec3(3, 12, 0));
        Vec3 position = MathsiesLib.toVec3(fly.call(start, velocity, mathsies.toLua(2)));
        System.out.println(position);
    }
}
