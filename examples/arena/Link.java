package arena;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Random;

/** UDP to one other process on this machine. It delays and loses what it sends, as a real network would. */
final class Link implements AutoCloseable {
    static final int LARGEST_PACKET = 9000;

    private record Delayed(long due, ByteBuffer packet) {}

    private final DatagramChannel channel = DatagramChannel.open();
    private final Queue<Delayed> waiting = new ArrayDeque<>();
    private final Random random = new Random();
    private final long delayNanos;
    private final int lossPercent;

    /** A host learns this from the first packet that it gets. */
    private SocketAddress peer;

    Link(int port, boolean isHost, int delayMillis, int lossPercent) throws IOException {
        this.delayNanos = delayMillis * 1_000_000L;
        this.lossPercent = lossPercent;
        InetAddress loopback = InetAddress.getLoopbackAddress();
        channel.bind(new InetSocketAddress(loopback, isHost ? port : 0)).configureBlocking(false);
        peer = isHost ? null : new InetSocketAddress(loopback, port);
    }

    int port() throws IOException {
        return ((InetSocketAddress) channel.getLocalAddress()).getPort();
    }

    /** Takes a buffer that has just been filled. */
    void send(ByteBuffer packet) {
        if (random.nextInt(100) >= lossPercent) {
            waiting.add(new Delayed(System.nanoTime() + delayNanos, packet.flip()));
        }
    }

    /** Sends what is due, and gives the next packet from the peer, or null if there is none yet. */
    ByteBuffer poll() throws IOException {
        while (!waiting.isEmpty() && System.nanoTime() - waiting.peek().due >= 0) {
            channel.send(waiting.remove().packet, peer);
        }
        ByteBuffer packet = ByteBuffer.allocate(LARGEST_PACKET);
        SocketAddress sender = channel.receive(packet);
        peer = peer == null ? sender : peer;
        return sender != null && sender.equals(peer) ? packet.flip() : null;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
