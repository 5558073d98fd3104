package arena;

import dev.mathsies.host.SaveException;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Map;
import java.util.Random;

/** Runs the arena for two players, with or without a window. */
final class Netplay {
    /** Without a window, the host plays this long alone, so that the guest has a game to join late. */
    private static final int TICKS_ALONE = 200;

    private static final long SILENCE_NANOS = 60_000_000_000L;

    /** How long it goes on answering at the end, since the other may still lack its last acknowledgement. */
    private static final long LINGER_NANOS = 1_000_000_000L;

    private Netplay() {}

    static void run(PrintStream out, Match match, Map<String, String> options)
            throws IOException, InterruptedException {
        boolean isHost = options.containsKey("--host");
        int port = Integer.parseInt(options.get(isHost ? "--host" : "--join"));
        int delay = Integer.parseInt(options.getOrDefault("--delay", "0"));
        int loss = Integer.parseInt(options.getOrDefault("--loss", "0"));
        try (Link link = new Link(port, isHost, delay, loss)) {
            if (isHost) {
                out.println("hosting on port " + link.port());
            }
            Peer peer = new Peer(match.world, link, isHost);
            if (options.containsKey("--headless")) {
                play(peer, Integer.parseInt(options.get("--headless")), new Random(isHost ? 1 : 2));
                try (Moment end = Moment.of(match.world)) {
                    out.println(
                            "joined at tick " + peer.timeline.first + ", " + peer.timeline.rollbacks + " rollbacks");
                    out.println("tick " + peer.timeline.tick() + ", checksum " + end.checksum());
                }
            } else {
                Window.play(match, peer);
            }
        } catch (SaveException refusal) {
            throw new IOException(refusal.getMessage(), refusal);
        }
    }

    /** Plays as fast as it can, for a player who clicks at random and now and then rewinds. */
    private static void play(Peer peer, int ticks, Random player) throws IOException, InterruptedException {
        while (peer.canAdvance() && peer.timeline.tick() < Math.min(TICKS_ALONE, ticks / 2)) {
            peer.advance(inputOf(player));
        }
        while (!peer.isJoined
                || peer.timeline.tick() < ticks
                || peer.timeline.theirs.size() < peer.timeline.own.size()) {
            peer.exchange();
            if (peer.isJoined && peer.canAdvance() && peer.timeline.tick() < ticks) {
                peer.advance(inputOf(player));
            } else if (System.nanoTime() - peer.lastHeard > SILENCE_NANOS) {
                throw new IOException("the other player does not answer");
            } else {
                Thread.sleep(1);
            }
        }
        for (long end = System.nanoTime() + LINGER_NANOS; System.nanoTime() - end < 0; Thread.sleep(1)) {
            peer.exchange();
            if (peer.acknowledged < peer.timeline.own.size()) {
                end = peer.lastHeard + LINGER_NANOS;
            }
        }
    }

    private static int inputOf(Random player) {
        int roll = player.nextInt(600);
        if (roll == 0) {
            return Timeline.REWIND;
        }
        return roll < 15
                ? Timeline.click(player.nextInt((int) World.SIZE.x), player.nextInt((int) World.SIZE.y))
                : Timeline.NOTHING;
    }
}
