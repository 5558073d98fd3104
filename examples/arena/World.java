package arena;

import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import dev.mathsies.host.ModSet;
import dev.mathsies.host.SaveException;
import dev.mathsies.math.DetMath;
import dev.mathsies.math.Vec2;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** The rules. A frame depends only on the one before, the beacon and the mods' code, so a run can be replayed. */
final class World {
    static final Vec2 SIZE = new Vec2(960, 540);
    static final double SHOT_SPEED = 7;
    static final double BEACON_RADIUS = 70;
    static final int BLAST_FRAMES = 45;

    private static final int SHIPS_PER_TEAM = 6;
    private static final double MOST_THRUST = 0.14;
    private static final double DRAG = 0.965;
    private static final double SHIP_RADIUS = 10;
    private static final int RELOAD_FRAMES = 40;
    private static final int RESPAWN_FRAMES = 90;
    private static final int SHOT_FRAMES = 45;
    private static final int TRAIL_FRAMES = 50;
    private static final int POINTS_PER_KILL = 10;

    record Shot(Team team, Vec2 origin, Vec2 velocity, int fired) {
        Vec2 at(int frame) {
            return origin.add(velocity.mul(frame - fired));
        }
    }

    record Blast(Team team, Vec2 position, int started) {}

    /** What each mod last did wrong. It is shown on screen until the mod is reloaded, and the game goes on. */
    final Map<String, String> problems = new TreeMap<>();

    final ModSet mods;
    final List<Team> teams = new ArrayList<>();
    final List<Ship> ships = new ArrayList<>();
    final List<Shot> shots = new ArrayList<>();
    final List<Blast> blasts = new ArrayList<>();

    Vec2 beacon = SIZE.mul(0.5);
    int frame;

    /** Each mod in the folder that has a {@code steer} function is a team. */
    World(Path folder) {
        mods = ModSet.load(folder, World::configure, error -> report(error.modName(), error.toString()));
        for (String name : mods.names()) {
            if (mods.get(name).hasFunction("steer")) {
                Team team = new Team(teams.size(), mods.get(name));
                teams.add(team);
                for (int i = 0; i < SHIPS_PER_TEAM; i++) {
                    ships.add(new Ship(ships.size() + 1, team));
                }
            }
        }
    }

    private static void configure(ModBuilder builder) {
        builder.maxSteps(200_000).maxMemory(8 << 20).global("arena.size", SIZE).global("arena.shotSpeed", SHOT_SPEED);
    }

    private void report(String subject, String problem) {
        if (!problem.equals(problems.put(subject, problem))) {
            System.err.println(problem);
        }
    }

    void advance() {
        frame++;
        List<Ship> alive = ships.stream().filter(ship -> ship.health > 0).toList();
        // Everyone decides before anyone moves, so no team gains by its place in the list.
        List<Team.Orders> orders = alive.stream().map(ship -> ask(ship, alive)).toList();
        for (int i = 0; i < alive.size(); i++) {
            obey(alive.get(i), orders.get(i));
        }
        for (Ship ship : ships) {
            if (--ship.delay <= 0 && ship.health == 0) {
                spawn(ship);
            }
        }
        shots.removeIf(shot -> frame - shot.fired > SHOT_FRAMES || hits(shot));
        blasts.removeIf(blast -> frame - blast.started >= BLAST_FRAMES);
    }

    private Team.Orders ask(Ship ship, List<Ship> alive) {
        List<Ship> friends = alive.stream()
                .filter(other -> other.team == ship.team && other != ship)
                .toList();
        List<Ship> enemies =
                alive.stream().filter(other -> other.team != ship.team).toList();
        try {
            return ship.team.steer(ship, friends, enemies, beacon);
        } catch (ModError error) {
            report(error.modName(), error.toString());
            return Team.Orders.NONE;
        }
    }

    private void obey(Ship ship, Team.Orders orders) {
        Vec2 thrust =
                orders.thrust().mul(MOST_THRUST / Math.max(1, orders.thrust().length()));
        ship.velocity = ship.velocity.add(thrust).mul(DRAG);
        Vec2 next = ship.position.add(ship.velocity);
        ship.velocity.x *= next.x < 0 || next.x > SIZE.x ? -1 : 1;
        ship.velocity.y *= next.y < 0 || next.y > SIZE.y ? -1 : 1;
        ship.position = ship.position.add(ship.velocity);
        ship.trail.addFirst(ship.position);
        if (ship.trail.size() > TRAIL_FRAMES) {
            ship.trail.removeLast();
        }
        if (ship.delay <= 0 && orders.aim().length() > 0) {
            shots.add(
                    new Shot(ship.team, ship.position, orders.aim().normalise().mul(SHOT_SPEED), frame));
            ship.delay = RELOAD_FRAMES;
        }
        if (frame % 60 == 0 && ship.position.distance(beacon) < BEACON_RADIUS) {
            ship.team.score++;
        }
    }

    private void spawn(Ship ship) {
        // Its sequence is fixed by Java's specification, and a new one each time leaves no state to roll back.
        Random random = new Random((frame * 1000L + ship.id) * 0x9E3779B97F4A7C15L);
        double turns = (ship.team.index + random.nextDouble() * 0.6) / teams.size();
        ship.position = SIZE.mul(0.5).add(Vec2.detFromAngle(turns * DetMath.TAU).mul(SIZE.mul(0.46)));
        ship.velocity = new Vec2(0, 0);
        ship.health = Ship.FULL_HEALTH;
        ship.trail.clear();
    }

    private boolean hits(Shot shot) {
        for (Ship ship : ships) {
            if (ship.health > 0 && ship.team != shot.team && ship.position.distance(shot.at(frame)) < SHIP_RADIUS) {
                if (--ship.health == 0) {
                    shot.team.score += POINTS_PER_KILL;
                    ship.delay = RESPAWN_FRAMES;
                    blasts.add(new Blast(ship.team, ship.position, frame));
                }
                return true;
            }
        }
        return false;
    }

    /** Of the game's own state and of each mod's. */
    String checksum() {
        long sum = frame;
        try {
            sum += mods.checksum();
            problems.remove("");
        } catch (SaveException unsaveable) {
            report("", unsaveable.getMessage());
        }
        for (Team team : teams) {
            sum = sum * 31 + team.score;
        }
        for (Ship ship : ships) {
            sum = (sum * 31 + Double.doubleToLongBits(ship.position.x)) * 31 + Double.doubleToLongBits(ship.position.y);
        }
        return HexFormat.of().toHexDigits(sum);
    }
}
