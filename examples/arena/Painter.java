package arena;

import dev.mathsies.math.Vec2;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RadialGradientPaint;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Random;

/** Draws one frame. Nothing here feeds back into the game, so it may use any maths that it likes. */
final class Painter {
    private static final Color SPACE = new Color(0x0b1020);
    private static final Color GRID = new Color(0x131a30);
    private static final Color TEXT = new Color(0xc9d4f2);
    private static final Color FAINT = new Color(0x6f7ca3);
    private static final Color BEACON = new Color(0x9d8cff);
    private static final List<Color> TEAMS =
            List.of(new Color(0xff5c7a), new Color(0x4cd7ff), new Color(0xffcf56), new Color(0x6ee7a0));
    private static final int WIDTH = (int) World.SIZE.x;
    private static final int HEIGHT = (int) World.SIZE.y;

    private final Graphics2D g;
    private final String hint;
    private final World world;

    Painter(Graphics2D g, World world, String hint) {
        this.g = g;
        this.world = world;
        this.hint = hint;
    }

    void paint() {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        background();
        beacon();
        List<Ship> alive = world.ships.stream().filter(ship -> ship.health > 0).toList();
        alive.forEach(this::trail);
        world.shots.forEach(this::shot);
        world.blasts.forEach(this::blast);
        alive.forEach(this::ship);
        captions();
    }

    private void background() {
        g.setColor(SPACE);
        g.fillRect(0, 0, WIDTH, HEIGHT);
        g.setColor(GRID);
        for (int at = 30; at < WIDTH; at += 60) {
            g.fillRect(at, 0, 1, HEIGHT);
            g.fillRect(0, at, WIDTH, 1);
        }
        Random stars = new Random(7);
        for (int i = 0; i < 160; i++) {
            g.setColor(fade(TEXT, 0.1 + 0.4 * stars.nextDouble()));
            g.fill(circle(new Vec2(stars.nextInt(WIDTH), stars.nextInt(HEIGHT)), 0.5 + 0.6 * stars.nextDouble()));
        }
    }

    private void beacon() {
        glow(world.beacon, World.BEACON_RADIUS * 1.5, fade(BEACON, 0.25));
        g.setColor(fade(BEACON, 0.7));
        float[] dashes = {3, 8};
        g.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, world.frame / 4f));
        g.draw(circle(world.beacon, World.BEACON_RADIUS));
        g.fill(circle(world.beacon, 5 + Math.sin(world.frame / 12.0)));
    }

    private void trail(Ship ship) {
        Vec2 previous = ship.position;
        double strength = 1;
        for (Vec2 point : ship.trail) {
            line(previous, point, fade(colour(ship.team), 0.55 * strength), 0.6 + 2.6 * strength);
            previous = point;
            strength -= 1.0 / ship.trail.size();
        }
    }

    private void shot(World.Shot shot) {
        Vec2 head = shot.at(world.frame);
        line(head, shot.at(world.frame - 2), fade(colour(shot.team()), 0.35), 5);
        line(head, shot.at(world.frame - 1), Color.WHITE, 1.5);
    }

    private void blast(World.Blast blast) {
        double age = (world.frame - blast.started()) / (double) World.BLAST_FRAMES;
        double radius = 8 + 46 * Math.sqrt(age);
        Color colour = fade(colour(blast.team()), 1 - age);
        glow(blast.position(), radius, fade(colour, 0.7 * (1 - age)));
        for (int spark = 0; spark < 16; spark++) {
            Vec2 ray = Vec2.fromAngle(spark * 2.4 + blast.started()).mul(radius * (0.7 + spark % 4 * 0.15));
            line(blast.position().add(ray.mul(0.75)), blast.position().add(ray), colour, 1.6);
        }
    }

    private void ship(Ship ship) {
        Color colour = colour(ship.team);
        glow(ship.position, 24, fade(colour, 0.3));
        Path2D hull = new Path2D.Double();
        hull.moveTo(13, 0);
        hull.lineTo(-9, 8);
        hull.lineTo(-4, 0);
        hull.lineTo(-9, -8);
        hull.closePath();
        Graphics2D local = (Graphics2D) g.create();
        local.translate(ship.position.x, ship.position.y);
        local.rotate(ship.velocity.toAngle());
        local.setColor(SPACE);
        local.fill(hull);
        local.setColor(fade(colour, (double) ship.health / Ship.FULL_HEALTH));
        local.fill(hull);
        local.setColor(colour.brighter());
        local.setStroke(new BasicStroke(1.3f));
        local.draw(hull);
        local.dispose();
    }

    private void captions() {
        int problemLine = HEIGHT - 16;
        for (Team team : world.teams) {
            int line = 30 + 22 * team.index;
            g.setFont(new Font(Font.MONOSPACED, Font.BOLD, 15));
            g.setColor(colour(team));
            g.drawString(team.name, 18, line);
            g.setColor(TEXT);
            rightAligned(Integer.toString(team.score), 160, line);
        }
        for (String problem : world.problems.values()) {
            problemLine -= 20;
            g.drawString(problem.lines().findFirst().orElse(""), 18, problemLine);
        }
        g.setFont(new Font(Font.MONOSPACED, Font.PLAIN, 13));
        g.setColor(FAINT);
        g.drawString(hint, 18, HEIGHT - 16);
        rightAligned("frame " + world.frame, WIDTH - 18, HEIGHT - 16);
    }

    private void rightAligned(String text, int right, int line) {
        g.drawString(text, right - g.getFontMetrics().stringWidth(text), line);
    }

    private void line(Vec2 from, Vec2 to, Color colour, double width) {
        g.setColor(colour);
        g.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        g.draw(new Line2D.Double(from.x, from.y, to.x, to.y));
    }

    private void glow(Vec2 centre, double radius, Color colour) {
        Color[] colours = {colour, fade(colour, 0)};
        g.setPaint(new RadialGradientPaint(
                (float) centre.x, (float) centre.y, (float) radius, new float[] {0, 1}, colours));
        g.fill(circle(centre, radius));
    }

    private static Ellipse2D circle(Vec2 centre, double radius) {
        return new Ellipse2D.Double(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
    }

    private static Color colour(Team team) {
        return TEAMS.get(team.index % TEAMS.size());
    }

    private static Color fade(Color colour, double opacity) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
    }
}
