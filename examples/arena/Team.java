package arena;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import dev.mathsies.host.SaveException;
import dev.mathsies.math.Vec2;
import java.nio.file.Path;
import java.util.List;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/** A mod and its score. Whatever the mod does wrong is shown on screen, and the game goes on. */
final class Team {
    /** Where to accelerate, and where to fire; zero for neither. */
    record Orders(Vec2 thrust, Vec2 aim) {
        static final Orders NONE = new Orders(new Vec2(0, 0), new Vec2(0, 0));
    }

    final String name;
    final int index;
    final Mod mod;

    int score;

    /** Why the last reload failed, or why the mod has stopped. */
    String problem = "";

    private boolean stopped;

    Team(int index, Path folder) {
        this.index = index;
        name = folder.getFileName().toString();
        ModBuilder builder = Mod.builder(name).folder(folder).maxSteps(200_000).maxMemory(8 << 20);
        mod = builder.global("arena.size", World.SIZE)
                .global("arena.shotSpeed", World.SHOT_SPEED)
                .load();
    }

    Orders steer(Ship ship, List<Ship> friends, List<Ship> enemies, Vec2 beacon) {
        if (!stopped) {
            try {
                Varargs results = mod.function("steer").invoke(ship, friends, enemies, beacon);
                return new Orders(vector(results.arg(1)), vector(results.arg(2)));
            } catch (ModError error) {
                report(error);
                stopped = true;
            }
        }
        return Orders.NONE;
    }

    private Vec2 vector(LuaValue value) {
        Vec2 vector = value.toboolean() ? mod.toJava(value, Vec2.class) : new Vec2(0, 0);
        return Double.isFinite(vector.length()) ? vector : new Vec2(0, 0);
    }

    void reload() {
        try {
            mod.reload();
            problem = "";
            stopped = false;
        } catch (ModError error) {
            report(error);
        }
    }

    private void report(ModError error) {
        problem = error.getMessage();
        System.err.println(error);
    }

    long checksum() {
        try {
            return mod.checksum();
        } catch (SaveException unsaveable) {
            problem = name + ": " + unsaveable.getMessage();
            return 0;
        }
    }
}
