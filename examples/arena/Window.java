package arena;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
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
    private final CompletableFuture<Void> closed;
    private final JFrame frame = new JFrame("Mathsies arena");
    private final Timer timer = new Timer(FRAME_MILLIS, event -> tick());

    private Window(Match match, CompletableFuture<Void> closed) {
        this.match = match;
        this.closed = closed;
    }

    /** Returns when the player closes the window. */
    static void play(Match match) throws IOException, InterruptedException {
        CompletableFuture<Void> closed = new CompletableFuture<>();
        try {
            CompletableFuture.runAsync(() -> new Window(match, closed).open(), SwingUtilities::invokeLater)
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
                new Painter((Graphics2D) graphics, match).paint();
            }
        };
        panel.setPreferredSize(new Dimension((int) World.SIZE.x, (int) World.SIZE.y));
        panel.addMouseListener(new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent click) {
                match.moveBeacon(click.getX(), click.getY());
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

    private void tick() {
        try {
            if (!match.isOver()) {
                match.advance();
            }
            frame.repaint();
        } catch (IOException | IllegalArgumentException failure) {
            timer.stop();
            closed.completeExceptionally(failure);
        }
    }
}
