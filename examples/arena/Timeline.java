package arena;

import dev.mathsies.math.Vec2;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Rollback for two players. Each tick runs at once, on the guess that the other player did nothing. When an input
 * arrives that says otherwise, the world goes back to that tick and runs forward again.
 */
final class Timeline {
    /** An input is one of these two, or a {@link #click}. */
    static final int NOTHING = 0;

    static final int REWIND = -1;

    /** How far it may run ahead of the other player's inputs. */
    static final int MOST_GUESSED = 60;

    private static final int REWOUND_TICKS = 120;
    private static final int ROW = 1 << 12;

    /** Each player's inputs, from the {@link #first} tick on. */
    final List<Integer> own = new ArrayList<>();

    final List<Integer> theirs = new ArrayList<>();

    /** The tick at which the second player joined. Ticks go on counting when the world is rewound. */
    final int first;

    int rollbacks;

    private final World world;
    private final boolean isHost;

    /** The game as it was before each recent tick. */
    private final NavigableMap<Integer, Moment> moments = new TreeMap<>();

    Timeline(World world, int first, boolean isHost) {
        this.world = world;
        this.first = first;
        this.isHost = isHost;
    }

    static int click(int x, int y) {
        return 1 + Math.floorMod(x, ROW) + ROW * Math.floorMod(y, ROW);
    }

    /** The next tick to run. */
    int tick() {
        return first + own.size();
    }

    void advance(int input) throws IOException {
        own.add(input);
        run(own.size() - 1);
        int oldest = Math.min(own.size(), theirs.size()) - REWOUND_TICKS - 1;
        while (moments.firstKey() < oldest) {
            moments.pollFirstEntry().getValue().close();
        }
    }

    /** Takes the other player's next inputs. */
    void confirm(List<Integer> inputs) throws IOException {
        int wrong = theirs.size();
        theirs.addAll(inputs);
        int guessed = Math.min(theirs.size(), own.size());
        while (wrong < guessed && theirs.get(wrong) == NOTHING) {
            wrong++;
        }
        if (wrong < guessed) {
            rollbacks++;
            moments.get(wrong).restore(world);
            for (int index = wrong; index < own.size(); index++) {
                run(index);
            }
        }
    }

    private void run(int index) throws IOException {
        Moment replaced = moments.put(index, Moment.of(world));
        if (replaced != null) {
            replaced.close();
        }
        int other = index < theirs.size() ? theirs.get(index) : NOTHING;
        for (int input : isHost ? List.of(own.get(index), other) : List.of(other, own.get(index))) {
            if (input == REWIND) {
                moments.get(Math.max(0, index - REWOUND_TICKS)).restore(world);
            } else if (input != NOTHING) {
                world.beacon = new Vec2((input - 1) % ROW, Math.floorDiv(input - 1, ROW));
            }
        }
        world.advance();
    }

    void close() {
        moments.values().forEach(Moment::close);
    }
}
