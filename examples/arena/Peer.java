package arena;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * One player's end of a game. The host plays alone until the other asks to join, and then sends the game as it stands.
 * From there on each sends all the inputs that the other has not acknowledged, so a lost packet needs no repair.
 */
final class Peer {
    private static final byte WANT_GAME = 0;
    private static final byte PIECE_OF_GAME = 1;
    private static final byte INPUTS = 2;
    private static final int PIECE_BYTES = 8000;
    private static final int PIECES_AT_ONCE = 8;
    private static final int MOST_INPUTS = 1000;
    private static final int MOST_DRIFT = 6;
    private static final long RESEND_NANOS = 10_000_000;

    /** Null until a guest has the game. */
    Timeline timeline;

    boolean isJoined;

    /** How many of our inputs the other has. */
    int acknowledged;

    long lastHeard = System.nanoTime();

    private final World world;
    private final Link link;
    private final boolean isHost;

    /** The game that the host sends, or as much of it as the guest has. */
    private final ByteArrayOutputStream game = new ByteArrayOutputStream();

    private long lastSent = System.nanoTime() - RESEND_NANOS;

    Peer(World world, Link link, boolean isHost) {
        this.world = world;
        this.link = link;
        this.isHost = isHost;
        timeline = isHost ? new Timeline(world, 0, true) : null;
    }

    boolean canAdvance() {
        return timeline != null && timeline.own.size() - timeline.theirs.size() < Timeline.MOST_GUESSED;
    }

    /**
     * Whether its clock is ahead of the other's, as a host's is after a join. Delay makes each seem ahead by the same
     * amount, so this compares its own lead with the lead that the other sees.
     */
    boolean isAhead() {
        int lead = timeline.own.size() - timeline.theirs.size();
        return isJoined && lead - (timeline.theirs.size() - acknowledged) > MOST_DRIFT;
    }

    void advance(int input) throws IOException {
        timeline.advance(input);
        if (!isJoined) {
            timeline.confirm(List.of(Timeline.NOTHING));
        }
    }

    /** Reads all that has arrived, and now and then sends what the other lacks. */
    void exchange() throws IOException {
        for (ByteBuffer packet = link.poll(); packet != null; packet = link.poll()) {
            lastHeard = System.nanoTime();
            try {
                receive(packet.get(), packet.getInt(), packet);
            } catch (BufferUnderflowException cutShort) {
                // It is as good as lost.
            }
        }
        if (System.nanoTime() - lastSent >= RESEND_NANOS) {
            lastSent = System.nanoTime();
            if (isJoined) {
                sendInputs();
            } else if (!isHost) {
                link.send(packet(WANT_GAME, game.size()));
            }
        }
    }

    private static ByteBuffer packet(byte kind, int position) {
        return ByteBuffer.allocate(Link.LARGEST_PACKET).put(kind).putInt(position);
    }

    private void receive(byte kind, int position, ByteBuffer packet) throws IOException {
        if (kind == WANT_GAME && isHost && position >= 0) {
            sendGame(position);
        } else if (kind == PIECE_OF_GAME && !isHost && !isJoined && position == game.size()) {
            int total = packet.getInt();
            byte[] piece = new byte[packet.remaining()];
            packet.get(piece);
            game.write(piece);
            if (game.size() == total) {
                join();
            }
        } else if (kind == INPUTS && isJoined && position <= timeline.theirs.size()) {
            acknowledged = Math.max(acknowledged, Math.min(packet.getInt(), timeline.own.size()));
            List<Integer> fresh = new ArrayList<>();
            for (int index = position; packet.hasRemaining(); index++) {
                int input = packet.getInt();
                if (index >= timeline.theirs.size()) {
                    fresh.add(input);
                }
            }
            timeline.confirm(fresh);
        }
    }

    private void sendGame(int from) throws IOException {
        if (!isJoined) {
            isJoined = true;
            timeline.close();
            timeline = new Timeline(world, timeline.tick(), true);
            try (Moment now = Moment.of(world)) {
                DataOutputStream out = new DataOutputStream(game);
                out.writeInt(timeline.first);
                now.writeTo(out);
            }
        }
        byte[] bytes = game.toByteArray();
        for (int at = from; at < bytes.length && at - from < PIECES_AT_ONCE * PIECE_BYTES; at += PIECE_BYTES) {
            link.send(packet(PIECE_OF_GAME, at)
                    .putInt(bytes.length)
                    .put(bytes, at, Math.min(PIECE_BYTES, bytes.length - at)));
        }
    }

    private void join() throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(game.toByteArray()));
        timeline = new Timeline(world, in.readInt(), false);
        try (Moment received = Moment.readFrom(in)) {
            received.restore(world);
        }
        isJoined = true;
    }

    private void sendInputs() {
        ByteBuffer packet = packet(INPUTS, acknowledged).putInt(timeline.theirs.size());
        timeline.own
                .subList(acknowledged, Math.min(timeline.own.size(), acknowledged + MOST_INPUTS))
                .forEach(packet::putInt);
        link.send(packet);
    }
}
