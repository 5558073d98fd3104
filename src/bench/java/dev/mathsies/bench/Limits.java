package dev.mathsies.bench;

import java.io.IOException;

/** What limits cost: {@code Limits WORKLOAD} prints its time with them over its time without. */
public final class Limits {
    private static final int TURNS = 31;

    private Limits() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 1) {
            Peer.serve(Workload.load(args[0], args[1].equals("limited")).round()::call);
            return;
        }
        try (Peer limited = Peer.jvm(Limits.class, args[0], "limited");
                Peer free = Peer.jvm(Limits.class, args[0], "free")) {
            Measure.print("%.4f", limited.warmTimeOver(free, TURNS));
        }
    }
}
