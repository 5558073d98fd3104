package arena;

import dev.mathsies.math.Vec2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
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
        List<Path> folders =
                recording.names(0, "mods").stream().map(mods::resolve).toList();
        for (Path folder : folders) {
            if (isReplay) {
                recording.unpackCode(0, folder);
            } else {
                recording.putCode(0, folder);
            }
        }
        world = new World(folders);
    }

    /** Each folder in the given one is a team. */
    static Match live(Path mods) throws IOException {
        Recording recording = new Recording();
        List<String> names = Recording.list(mods).stream()
                .filter(name -> Files.isDirectory(mods.resolve(name)))
                .toList();
        if (names.isEmpty()) {
            throw new IOException("there are no mods in " + mods);
        }
        recording.put(0, "mods", String.join(" ", names));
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
        for (Team team : world.teams) {
            Path folder = mods.resolve(team.name);
            if (isReplay && recording.unpackCode(frame, folder)) {
                team.reload();
            } else if (!isReplay && frame % FRAMES_PER_LOOK_AT_FILES == 0 && team.mod.hasChanged()) {
                recording.putCode(frame, folder);
                team.reload();
            }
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
        world.teams.forEach(team -> team.mod.close());
        if (isReplay) {
            try (Stream<Path> unpacked = Files.walk(mods)) {
                for (Path file : unpacked.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
