package dev.mathsies.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.luaj.vm2.LuaValue;

/** Runs hostile scripts beside a well-behaved mod, and prints how each ends. Its arguments: a folder, a tier, a filter. */
public final class Runaways {
    private static final String NEIGHBOUR = """
            local vec3 = require "mathsies.vec3"
            local sum = vec3()
            function tick()
              sum = sum + vec3(1, 2, 3)
              return ("%d"):format(math.floor(sum.z))
            end
            """;

    /** Far more than any script needs: it only keeps a hole from hanging the tests. */
    private static final long PATIENCE_MILLIS = Long.getLong("patience", 60_000);

    record Script(ModError.Kind kind, String name, String source) {}

    static final class Ship {
        @Exposed
        String name() {
            return "Dart";
        }
    }

    private Runaways() {}

    static List<Script> scripts() throws IOException {
        List<Script> scripts = new ArrayList<>();
        try (InputStream stream = Runaways.class.getResourceAsStream("/host/runaways.lua")) {
            for (String section :
                    new String(stream.readAllBytes(), UTF_8).substring(4).split("\n--- ", -1)) {
                String[] parts = section.split("[ \n]", 2);
                String[] rest = parts[1].split("\n", 2);
                scripts.add(new Script(ModError.Kind.valueOf(parts[0]), rest[0], rest[1]));
            }
        }
        return scripts;
    }

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0], "mod"));
        Path outside = Files.writeString(Path.of(args[0], "outside.lua"), "return 'secret'");
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        Timer watchdog = new Timer(true);
        ModFunction tick = Mod.builder("neighbour").script(NEIGHBOUR).load().function("tick");
        for (Script script : scripts()) {
            if (args.length > 2 && !script.name.matches(args[2])) {
                continue;
            }
            Mod mod = builder(script, args[1])
                    .folder(folder)
                    .global("outside", outside.toString())
                    .load();
            TimerTask interrupt = new TimerTask() {
                @Override
                public void run() {
                    mod.interrupt();
                }
            };
            watchdog.schedule(interrupt, PATIENCE_MILLIS);
            long start = clock.getCurrentThreadCpuTime();
            String outcome;
            try {
                outcome = "returned\t0\t"
                        + mod.compile(script.source, "main.lua").call().typename();
            } catch (ModError error) {
                String message = error.getMessage().lines().findFirst().orElseThrow();
                outcome = error.kind() + "\t" + error.line() + "\t"
                        + message.substring(0, Math.min(100, message.length()));
            }
            interrupt.cancel();
            watchdog.purge();
            long millis = (clock.getCurrentThreadCpuTime() - start) / 1_000_000;
            System.out.println(script.name + "\t" + outcome + "\t" + mod.steps() + "\t" + tick.call() + "\t" + millis);
        }
    }

    private static ModBuilder builder(Script script, String tier) {
        List<LuaValue> kept = new ArrayList<>();
        return Mod.builder("runaway")
                .main(null)
                .maxSteps(script.kind == ModError.Kind.STEPS ? 400_000 : 1_000_000_000)
                .maxMemory(Long.getLong("megabytes", 16) << 20)
                .compiler(!tier.equals("interpreted"))
                .hotLoop(tier.equals("compiled") ? 1 : 300)
                .print(line -> {})
                .global("ship", new Ship())
                .function("keep", args -> kept.add(args.get(1)))
                .function("fire", args -> kept.get(0).call())
                .function("consume", args -> args.get(1, List.class).size())
                .function("explode", args -> {
                    throw new IllegalStateException("boom");
                })
                .function("swallow", args -> {
                    try {
                        return args.get(1, ModFunction.class).call();
                    } catch (ModError error) {
                        return null;
                    }
                });
    }
}
