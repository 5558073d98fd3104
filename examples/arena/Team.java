package arena;

import dev.mathsies.host.Mod;
import dev.mathsies.math.Vec2;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A mod and its score. */
final class Team {
    /** Where to accelerate, and where to fire; zero for neither. */
    record Orders(Vec2 thrust, Vec2 aim) {
        static final Orders NONE = new Orders(new Vec2(0, 0), new Vec2(0, 0));
    }

    final String name;
    final int index;
    final Mod mod;

    int score;

    Team(int index, Mod mod) {
        this.index = index;
        this.mod = mod;
        name = mod.name();
    }

    Orders steer(Ship ship, List<Ship> friends, List<Ship> enemies, Vec2 beacon) {
        Varargs results = mod.function("steer").invoke(ship, friends, enemies, beacon);
        return new Orders(vector(results.arg(1)), vector(results.arg(2)));
    }

    private Vec2 vector(LuaValue value) {
        Vec2 vector = value.toboolean() ? mod.toJava(value, Vec2.class) : new Vec2(0, 0);
        return Double.isFinite(vector.length()) ? vector : new Vec2(0, 0);
    }
}
