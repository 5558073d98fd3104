package dev.mathsies.resty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(240)
class LobbyTest {
    private static final int CLIENTS = 16;
    private static final int REQUESTS = 10_000;

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final List<Socket> stalled = new CopyOnWriteArrayList<>();
    private final ScriptServer server;
    private final Client client;

    LobbyTest() throws IOException {
        Mod mod = Resty.addTo(Mod.builder("lobby"))
                .folder(Path.of("examples/lobby"))
                .main(null)
                .load();
        server = ScriptServer.start(Client.ANY_LOCAL_PORT, new ScriptHandler(mod, "app.lua", log::add));
        client = new Client(server);
    }

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : stalled) {
            socket.close();
        }
        server.close();
        assertEquals(List.of(), log);
    }

    private static <T> List<T> inParallel(int count, IntFunction<Callable<T>> task) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result :
                    threads.invokeAll(IntStream.range(0, count).mapToObj(task).toList())) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdownNow();
        }
    }

    private String logIn(String form) {
        Client.Reply reply = client.post("/login", form);
        assertTrue(reply.brief().matches("200 [0-9a-f]{32}"), reply.brief());
        return "X-Token: " + reply.body().strip();
    }

    @Test
    void aPlayerRegistersLogsInAndMoves() {
        String form = "name=Ada&password=correct+h%C3%B6rse";
        assertEquals("201 welcome, Ada", client.post("/register", form).brief());
        assertEquals(
                400,
                client.post("/register", "name=%3Cb%3E&password=long+enough").status());
        assertEquals(
                400,
                client.post("/register", "name=a&name=b&password=long+enough").status());
        assertEquals(401, client.post("/login", "name=Ada&password=wrong").status());
        assertEquals(401, client.post("/login", "name=Bob&password=wrong").status());
        String oldToken = logIn(form);
        String token = logIn(form);
        assertEquals(
                "200 1 2 -0.5", client.post("/move", "x=1&y=2&z=-0.5", token).brief());
        assertEquals(401, client.post("/move", "x=1&y=1&z=1", oldToken).status());
        assertEquals(401, client.post("/move", "x=1&y=1&z=1").status());
        for (String x : List.of("11", "nan", "inf", "east")) {
            assertEquals(400, client.post("/move", "y=0&z=0&x=" + x, token).status());
        }
        assertEquals("200 1 2 -0.5", client.get("/players/Ada").brief());
        assertEquals("404 no such player", client.get("/players/Bob").brief());
        assertEquals("404", client.get("/elsewhere").brief());
    }

    @Test
    void onlyOneOfSeveralGetsAName() throws Exception {
        List<Integer> statuses = inParallel(
                4,
                i -> () -> client.post("/register", "name=Ada&password=password" + i)
                        .status());
        assertEquals(List.of(201, 409, 409, 409), statuses.stream().sorted().toList());
    }

    @Test
    void tenThousandRequestsSomeOfThemBadLeaveEveryGoodOneAnswered() throws Exception {
        List<Integer> moves = inParallel(CLIENTS, id -> () -> play(id));
        for (int id = 0; id < CLIENTS; id++) {
            assertEquals(
                    "200 " + moves.get(id) + " 0 0",
                    client.get("/players/p" + id).brief());
        }
        assertTrue(stalled.size() > Workers.COUNT, stalled.size() + " stalled");
    }

    /** Gives the number of moves made. */
    private int play(int id) throws IOException {
        Random random = new Random(id);
        String form = "name=p" + id + "&password=password" + id;
        assertEquals(201, client.post("/register", form).status());
        String token = logIn(form);
        int moves = 0;
        for (int request = 2; request < REQUESTS / CLIENTS; request++) {
            int kind = random.nextInt(400);
            if (kind < 40) {
                misbehave(kind);
            } else if (kind < 220) {
                assertEquals(
                        "200 " + ++moves + " 0 0",
                        client.post("/move", "x=1&y=0&z=0", token).brief());
            } else {
                assertEquals(
                        "200 " + moves + " 0 0", client.get("/players/p" + id).brief());
            }
        }
        return moves;
    }

    private void misbehave(int kind) throws IOException {
        switch (kind) {
            case 0 ->
                assertEquals(
                        413,
                        client.post("/move", "x".repeat(Request.MOST_BODY_BYTES + 1))
                                .status());
            case 1, 2, 3 -> stalled.add(client.begin("GET /players/p0 HTTP/1.1\r\nAcc"));
            case 4, 5, 6 -> stalled.add(client.begin("POST /move HTTP/1.1\r\nContent-Length: 99\r\n\r\nx="));
            case 7, 8, 9 ->
                assertEquals(431, client.get("/", "X: " + "x".repeat(20_000)).status());
            case 10, 11, 12 ->
                assertEquals(414, client.get("/" + "x".repeat(9000)).status());
            case 13, 14, 15 ->
                assertEquals(
                        0,
                        client.raw("POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nx")
                                .status());
            case 16, 17, 18 ->
                assertEquals(400, client.raw("\1\2\377garbage\r\n\r\n").status());
            case 19, 20, 21 -> assertEquals(400, client.get("/%zz").status());
            default -> assertEquals(400, client.post("/login", "%&&=&name").status());
        }
    }
}
