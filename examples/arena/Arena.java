package arena;

import dev.mathsies.host.DebugServer;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A small game whose ships are flown by Lua mods. Start it with {@code examples/arena/run}. */
public final class Arena {
    private static final String USAGE =
            "usage: run [--mods FOLDER] [--record FILE | --replay FILE] [--headless FRAMES] [--debug PORT]"
                    + " [--host PORT | --join PORT] [--delay MILLISECONDS] [--loss PERCENT]";
    private static final Set<String> OPTIONS =
            Set.of("--mods", "--record", "--replay", "--headless", "--debug", "--host", "--join", "--delay", "--loss");

    private Arena() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            run(System.out, args);
        } catch (IOException | UncheckedIOException | IllegalArgumentException failure) {
            String cause = failure instanceof NoSuchFileException ? ": no such file" : "";
            System.err.println("arena: " + failure.getMessage() + cause);
            System.exit(1);
        }
    }

    static void run(PrintStream out, String... args) throws IOException, InterruptedException {
        Map<String, String> options = parse(args);
        try (Match match = options.containsKey("--replay")
                        ? Match.replay(Recording.read(Path.of(options.get("--replay"))))
                        : Match.live(Path.of(options.getOrDefault("--mods", "examples/arena/mods")));
                DebugServer debugger = options.containsKey("--debug")
                        ? DebugServer.open(Integer.parseInt(options.get("--debug")), match.world.mods)
                        : null) {
            if (debugger != null) {
                out.println("an editor may attach to port " + debugger.address().getPort());
            }
            if (!options.containsKey("--headless") && GraphicsEnvironment.isHeadless()) {
                throw new IOException("there is no display: try --headless 3600");
            }
            if (options.containsKey("--host") || options.containsKey("--join")) {
                Netplay.run(out, match, options);
                return;
            }
            if (options.containsKey("--headless")) {
                int frames = Integer.parseInt(options.get("--headless"));
                while (match.world.frame < frames && !match.isOver()) {
                    match.advance();
                }
            } else {
                Window.play(match, null);
            }
            if (options.containsKey("--record")) {
                match.recording.write(Path.of(options.get("--record")));
            }
            match.world.teams.forEach(team -> out.println(team.name + " " + team.score));
            out.println("frame " + match.world.frame + ", checksum " + match.world.checksum());
        }
    }

    private static Map<String, String> parse(String[] args) {
        Map<String, String> options = new HashMap<>();
        for (int i = 0; i < args.length; i += 2) {
            if (!OPTIONS.contains(args[i]) || i + 1 == args.length) {
                throw new IllegalArgumentException(USAGE);
            }
            options.put(args[i], args[i + 1]);
        }
        if (!options.getOrDefault("--headless", "0").matches("[0-9]{1,9}")
                || !Set.of("--debug", "--host", "--join", "--delay", "--loss").stream()
                        .allMatch(number -> options.getOrDefault(number, "0").matches("[0-9]{1,5}"))) {
            throw new IllegalArgumentException(USAGE);
        }
        if (Stream.of("--host", "--join").anyMatch(options::containsKey)
                && Stream.of("--host", "--join", "--record", "--replay")
                                .filter(options::containsKey)
                                .count()
                        > 1) {
            throw new IllegalArgumentException("a game for two takes either --host or --join, and has no recording");
        }
        return options;
    }
}
