package arena;

import dev.mathsies.host.Snapshot;
import dev.mathsies.math.Vec2;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** The whole game between two frames. Snapshots cover the mods, and the game copies its own objects. */
final class Moment implements AutoCloseable {
    private final byte[] objects;
    private final List<Snapshot> mods;

    private Moment(byte[] objects, List<Snapshot> mods) {
        this.objects = objects;
        this.mods = mods;
    }

    static Moment of(World world) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(world, new DataOutputStream(bytes));
        return new Moment(
                bytes.toByteArray(),
                world.teams.stream().map(team -> team.mod.snapshot()).toList());
    }

    void restore(World world) throws IOException {
        if (mods.size() != world.teams.size()) {
            throw new IOException("the other player has " + mods.size() + " mods, not " + world.teams.size());
        }
        world.teams.forEach(team -> team.mod.restore(mods.get(team.index)));
        read(world, new DataInputStream(new ByteArrayInputStream(objects)));
    }

    String checksum() {
        long sum = Arrays.hashCode(objects);
        for (Snapshot mod : mods) {
            sum = sum * 31 + mod.checksum();
        }
        return HexFormat.of().toHexDigits(sum);
    }

    void writeTo(DataOutputStream out) throws IOException {
        writeBytes(objects, out);
        for (Snapshot mod : mods) {
            writeBytes(mod.toBytes(), out);
        }
    }

    static Moment readFrom(DataInputStream in) throws IOException {
        byte[] objects = in.readNBytes(in.readInt());
        List<Snapshot> mods = new ArrayList<>();
        while (in.available() > 0) {
            mods.add(Snapshot.fromBytes(in.readNBytes(in.readInt())));
        }
        return new Moment(objects, mods);
    }

    private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static void write(World world, DataOutputStream out) throws IOException {
        out.writeInt(world.frame);
        write(world.beacon, out);
        for (Team team : world.teams) {
            out.writeInt(team.score);
        }
        for (Ship ship : world.ships) {
            write(ship.position, out);
            write(ship.velocity, out);
            out.writeInt(ship.health);
            out.writeInt(ship.delay);
            out.writeInt(ship.trail.size());
            for (Vec2 point : ship.trail) {
                write(point, out);
            }
        }
        out.writeInt(world.shots.size());
        for (World.Shot shot : world.shots) {
            out.writeInt(shot.team().index);
            write(shot.origin(), out);
            write(shot.velocity(), out);
            out.writeInt(shot.fired());
        }
        out.writeInt(world.blasts.size());
        for (World.Blast blast : world.blasts) {
            out.writeInt(blast.team().index);
            write(blast.position(), out);
            out.writeInt(blast.started());
        }
    }

    private static void read(World world, DataInputStream in) throws IOException {
        world.frame = in.readInt();
        world.beacon = vector(in);
        for (Team team : world.teams) {
            team.score = in.readInt();
        }
        for (Ship ship : world.ships) {
            ship.position = vector(in);
            ship.velocity = vector(in);
            ship.health = in.readInt();
            ship.delay = in.readInt();
            ship.trail.clear();
            for (int left = in.readInt(); left > 0; left--) {
                ship.trail.add(vector(in));
            }
        }
        world.shots.clear();
        for (int left = in.readInt(); left > 0; left--) {
            world.shots.add(new World.Shot(team(world, in), vector(in), vector(in), in.readInt()));
        }
        world.blasts.clear();
        for (int left = in.readInt(); left > 0; left--) {
            world.blasts.add(new World.Blast(team(world, in), vector(in), in.readInt()));
        }
    }

    private static Team team(World world, DataInputStream in) throws IOException {
        return world.teams.get(Math.floorMod(in.readInt(), world.teams.size()));
    }

    private static void write(Vec2 vector, DataOutputStream out) throws IOException {
        out.writeDouble(vector.x);
        out.writeDouble(vector.y);
    }

    private static Vec2 vector(DataInputStream in) throws IOException {
        return new Vec2(in.readDouble(), in.readDouble());
    }

    @Override
    public void close() {
        mods.forEach(Snapshot::close);
    }
}
