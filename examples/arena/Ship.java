package arena;

import dev.mathsies.host.Exposed;
import dev.mathsies.math.Vec2;
import java.util.ArrayDeque;
import java.util.Deque;

/** A mod can read what is marked, and change a ship only by the orders that it returns. */
final class Ship {
    static final int FULL_HEALTH = 5;

    @Exposed(readOnly = true)
    final int id;

    @Exposed(readOnly = true)
    Vec2 position = new Vec2(0, 0);

    @Exposed(readOnly = true)
    Vec2 velocity = new Vec2(0, 0);

    @Exposed(readOnly = true)
    int health;

    final Team team;
    final Deque<Vec2> trail = new ArrayDeque<>();

    /** Frames until it can fire again, or until it comes back if it has no health. */
    int delay;

    Ship(int id, Team team) {
        this.id = id;
        this.team = team;
    }
}
