package arena;

import dev.mathsies.math.Vec2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Feeds a world its inputs: from the player and the mods' files while it records, or else from the recording. */
final class Match implements AutoCloseable {
    private static final int FRAMES_PER_CHECKSUM = 60;
    private static final int FRAMES_PER_LOOK_AT_FILES = 15;

    final World world;
    final Recording recording;
    final boolean isReplay;

    private final Path mods;

    private Match(Path mods, Recording recording, boolean isReplay) throws IOException {
        this.mods = mods;
        this.recording = recording;
        this.isReplay = isReplay;
        if (isReplay) {
            recording.unpackCode(0, mods);
        } else {
            recording.putCode(0, mods);
        }
        world = new World(mods);
        if (world.teams.isEmpty()) {
            close();
            throw new IOException("no mod in " + mods + " has a steer function");
        }
    }

    static Match live(Path mods) throws IOException {
        Recording recording = new Recording();
        recording.put(0, "frames", "0");
        return new Match(mods, recording, false);
    }

    static Match replay(Recording recording) throws IOException {
        return new Match(Files.createTempDirectory("arena"), recording, true);
    }

    boolean isOver() {
        return isReplay && world.frame >= Integer.parseInt(recording.get(0, "frames"));
    }

    void moveBeacon(int x, int y) {
        if (!isReplay) {
            recording.put(world.frame + 1, "beacon", x + " " + y);
        }
    }

    void advance() throws IOException {
        int frame = world.frame + 1;
        String[] beacon = recording.get(frame, "beacon").split(" ", -1);
        if (beacon.length == 2) {
            world.beacon = new Vec2(Integer.parseInt(beacon[0]), Integer.parseInt(beacon[1]));
        }
        boolean edited = !isReplay && frame % FRAMES_PER_LOOK_AT_FILES == 0 && world.mods.hasChanged();
        if (edited) {
            recording.putCode(frame, mods);
        }
        if (edited || (isReplay && recording.unpackCode(frame, mods))) {
            world.mods.reload().forEach(world.problems::remove);
        }
        world.advance();
        if (!isReplay) {
            recording.put(0, "frames", Integer.toString(frame));
        }
        if (frame % FRAMES_PER_CHECKSUM == 0) {
            checkOrRecord(frame, world.checksum());
        }
    }

    private void checkOrRecord(int frame, String checksum) throws IOException {
        if (!isReplay) {
            recording.put(frame, "checksum", checksum);
        } else if (!recording.get(frame, "checksum").equals(checksum)) {
            throw new IOException("the replay has left the recording by frame " + frame);
        }
    }

    @Override
    public void close() throws IOException {
        world.mods.close();
        if (isReplay) {
            try (Stream<Path> unpacked = Files.walk(mods)) {
                for (Path file : unpacked.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
