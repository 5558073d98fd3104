import dev.mathsies.host.Exposed;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModError;
import dev.mathsies.host.ModFunction;
import dev.mathsies.math.Vec3;

/** A game that hosts a mod: it lends the mod a ship, calls it each frame, and outlives its mistakes. */
@SuppressWarnings("DefaultPackage") // So that it runs as a single source file.
public final class EmbeddingExample {
    private static final String AUTOPILOT = """
            local vec3 = require "mathsies.vec3"

            function steer(ship, dt)
              local toHome = beacon("home") - ship.position
              ship:push(vec3.normalise(toHome) * 10 * dt)
            end

            function dither()
              while true do end
            end
            """;

    private EmbeddingExample() {}

    /** Scripts see only what is marked. */
    static final class Ship {
        @Exposed(readOnly = true)
        Vec3 position = new Vec3(30, 40, 0);

        @Exposed
        void push(Vec3 offset) {
            position = position.add(offset);
        }
    }

    interface Beacons {
        Vec3 find(String name);
    }

    public static void main(String[] args) {
        try (Mod mod = Mod.builder("autopilot")
                .script(AUTOPILOT)
                .function("beacon", Beacons.class, name -> new Vec3(0, 0, 0))
                .maxSteps(100_000)
                .load()) {
            Ship ship = new Ship();
            ModFunction steer = mod.function("steer");
            for (int frame = 0; frame < 60; frame++) {
                steer.call(ship, 1 / 60.0);
            }
            System.out.println("distance from home: " + Math.round(ship.position.length()));

            try {
                mod.function("dither").call();
            } catch (ModError error) {
                System.out.println(error.kind() + " " + error.getMessage());
            }
        }
    }
}
