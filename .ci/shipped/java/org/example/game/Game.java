package org.example.game;

import dev.mathsies.host.Exposed;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModProfile;
import dev.mathsies.math.Vec3;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Uses the parts of the library that rest on reflection, and prints what works. */
public final class Game {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    enum Side {
        LEFT,
        RIGHT
    }

    record Course(double thrust, List<Integer> turns) {}

    @FunctionalInterface
    interface Blast {
        double damage(Vec3 offset, double power);
    }

    @FunctionalInterface
    interface Docking {
        double slow(double speed);

        default double slowTwice(double speed) {
            return slow(slow(speed));
        }
    }

    static final class Ship {
        @Exposed
        double speed;

        @Exposed
        void steer(Side side, Course course) {
            speed = side == Side.LEFT ? course.thrust() + course.turns().get(1) : 0;
        }

        @Exposed
        void onDock(Docking docking) {
            speed = docking.slowTwice(speed);
        }
    }

    private Game() {}

    public static void main(String[] args) {
        Ship ship = new Ship();
        try (Mod mod = Mod.builder("orbit")
                .classpath(Game.class.getClassLoader(), "mods/orbit")
                .function("damage", Blast.class, (offset, power) -> power / offset.length())
                .onWarning(System.out::println)
                .load()) {
            System.out.println(mod.function("report").call(ship, mod.get("damage")));
            System.out.println(runsCompiled(mod, ship) ? "compiled" : "only interpreted");
        }
    }

    /** The compiler works in the background, so this goes on until the profiler finds its code running. */
    private static boolean runsCompiled(Mod mod, Ship ship) {
        Instant deadline = Instant.now().plus(PATIENCE);
        try (ModProfile profile = mod.profile(1)) {
            while (Instant.now().isBefore(deadline)) {
                if (mod.function("fly").call(ship).toint() != 20_008) {
                    throw new IllegalStateException("the mod gave a wrong result");
                }
                if (profile.report("v").contains("Compiled")) {
                    return true;
                }
            }
        }
        return false;
    }
}
