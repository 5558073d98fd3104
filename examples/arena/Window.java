package arena;

import dev.mathsies.host.SaveException;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** Shows a match. While it is open, only Swing's thread touches the match. */
final class Window {
    private static final int FRAME_MILLIS = 16;

    private final Match match;

    /** Null unless there are two players. */
    private final Peer peer;

    private int input = Timeline.NOTHING;
    private boolean rests;

    private final CompletableFuture<Void> closed;
    private final JFrame frame = new JFrame("Mathsies arena");
    private final Timer timer = new Timer(FRAME_MILLIS, event -> tick());

    private Window(Match match, Peer peer, CompletableFuture<Void> closed) {
        this.peer = peer;
        this.match = match;
        this.closed = closed;
    }

    /** Returns when the player closes the window. */
    static void play(Match match, Peer peer) throws IOException, InterruptedException {
        CompletableFuture<Void> closed = new CompletableFuture<>();
        try {
            CompletableFuture.runAsync(() -> new Window(match, peer, closed).open(), SwingUtilities::invokeLater)
                    .get();
            closed.get();
        } catch (ExecutionException failure) {
            throw new IOException(failure.getCause().getMessage(), failure);
        }
    }

    private void open() {
        JPanel panel = new JPanel() {
            @Override
            protected void paintComponent(Graphics graphics) {
                new Painter((Graphics2D) graphics, match.world, hint()).paint();
            }
        };
        panel.setPreferredSize(new Dimension((int) World.SIZE.x, (int) World.SIZE.y));
        panel.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent click) {
                if (peer == null) {
                    match.moveBeacon(click.getX(), click.getY());
                } else {
                    input = Timeline.click(click.getX(), click.getY());
                }
            }
        });
        frame.addKeyListener(new KeyAdapter() {
            @Override
            public void keyPressed(KeyEvent key) {
                input = key.getKeyCode() == KeyEvent.VK_R ? Timeline.REWIND : input;
            }
        });
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                timer.stop();
                frame.dispose();
                closed.complete(null);
            }
        });
        frame.add(panel);
        frame.setResizable(false);
        frame.pack();
        frame.setVisible(true);
        timer.start();
    }

    private String hint() {
        if (peer != null) {
            return peer.canAdvance() ? "click to move the beacon; press R to rewind" : "waiting for the other player";
        }
        if (match.isReplay) {
            return match.isOver() ? "end of the replay" : "replay";
        }
        return "click to move the beacon; edit a mod to reload it";
    }

    private void tick() {
        try {
            if (peer != null) {
                peer.exchange();
                // The player who is ahead goes at half speed, until the other has caught up.
                rests = !rests && peer.canAdvance() && peer.isAhead();
                if (peer.canAdvance() && !rests) {
                    peer.advance(input);
                    input = Timeline.NOTHING;
                }
            } else if (!match.isOver()) {
                match.advance();
            }
            frame.repaint();
        } catch (IOException | IllegalArgumentException | SaveException failure) {
            timer.stop();
            closed.completeExceptionally(failure);
        }
    }
}
