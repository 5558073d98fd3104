package dev.mathsies.resty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaError;

@Timeout(120)
@SuppressWarnings("SynchronizeOnNonFinalField") // The handler is set once in each test.
class ServerTest {
    private static final String HALF_A_HEADER = "GET / HTTP/1.1\r\nHo";
    private static final String HALF_A_BODY = "POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nhalf";

    @TempDir
    Path folder;

    private final List<String> log = new CopyOnWriteArrayList<>();
    private Duration patience = Duration.ofHours(1);
    private Mod mod;
    private ScriptHandler handler;
    private ScriptServer server;

    private Client serve(String script) throws IOException {
        Files.writeString(folder.resolve("app.lua"), script);
        mod = Resty.addTo(Mod.builder("app")).folder(folder).main(null).load();
        handler = new ScriptHandler(mod, "app.lua", log::add);
        server = new ScriptServer(Client.ANY_LOCAL_PORT, handler, patience);
        return new Client(server);
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ngx.print('a', 1.5, nil, true, { 'b', { 'c' } }, 2LL)             | 200 a1.5niltruebc2LL
            ngx.say(require('mathsies').vec2(1, 2))                           | 200 vec2(1.000000, 2.000000)
            ngx.status = ngx.HTTP_CREATED ngx.say(ngx.status)                 | 201 201
            ngx.status = 401 ngx.say('no') ngx.exit(ngx.HTTP_OK) ngx.say('!') | 401 no
            ngx.say('sent') ngx.exit(403)                                     | 200 sent
            pcall(ngx.exit, ngx.HTTP_FORBIDDEN) ngx.say('!')                  | 403
            coroutine.wrap(ngx.exit)(410) ngx.say('!')                        | 410
            ngx.exit(200)                                                     | 200
            ngx.exit(ngx.ERROR)                                               | 500
            ngx.status = 204 ngx.say('dropped')                               | 204
            ngx.header.x = 'y'                                                | 404
            local r = require('resty.router'):new() r:get('/a', type) r:run() | 404
            local r = require('resty.router'):new() r:get('/', type) r:run()  | 200
            require('resty.router'):new():get('a/:b', type) ngx.say('!')      | \
            500 {"error": "a pattern must start with a slash: a/:b"}
            ngx.say(coroutine.wrap(require('resty.scrypt').crypt){ n = 2 }:sub(1, 8))    | 200 02$08$01
            ngx.say((('x'):gsub('x', function() return #require('resty.scrypt').crypt{ n = 2 } end))) | 200 90
            ngx.say(select('#', pcall(require('resty.scrypt').crypt, { n = 2 })))        | 200 2
            """)
    void scriptsAnswer(String script, String expected) throws IOException {
        assertEquals(expected, serve(script).get("/").brief());
        assertEquals(List.of(), log);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            local t = nil t.x = 1                          | app.lua:1: attempt to index local 't' (a nil value)
            error({})                                      | table: 0x
            while true do pcall(type, 1) end               | step limit of 10000000 exceeded
            while true do require('resty.scrypt').crypt{ n = 4096 } end | step limit
            local t = {} for i = 1, 99 do t[i] = ('x'):rep(1e6 + i) end | memory limit
            coroutine.yield()                              | attempt to yield a request
            ngx.header.x = 'a\\r\\nSet-Cookie: b'          | the value of header 'x' has a line break
            ngx.header.x = { 'a', 'b\\n c' }               | the value of header 'x' has a line break
            ngx.header['a: b\\r\\nc'] = 'd'                | a header's name may hold only
            ngx.header.x = ('x'):rep(20000)                | headers are larger than 16384 bytes
            ngx.status = 99                                | a status must be a whole number from 200 to 599
            ngx.print(('x'):rep(2^23))                     | the response is larger than 8388608 bytes
            ngx.say(type)                                  | bad argument #1 to 'say' (cannot print a function)
            local t = {} t[1] = t ngx.say(t)               | lists nested too deeply
            local t = {} for i = 1, 90 do t = { t, t } end ngx.say(t) | step limit
            """)
    void anErrorIsLoggedAndTheClientSeesNothingOfIt(String script, String logged) throws IOException {
        Client client =
                serve("ngx.header.x_secret = 1 ngx.say('partial') if ngx.var.uri == '/' then " + script + " end");
        Client.Reply reply = client.get("/");
        assertEquals("500 internal server error", reply.brief());
        assertFalse(reply.headers().contains("x-secret: 1"));
        assertEquals(1, log.size());
        assertTrue(log.get(0).startsWith("GET /: ") && log.get(0).contains(logged), log.get(0));
        assertTrue(log.get(0).contains("app.lua:1: in main chunk"), log.get(0));
        assertEquals("200 partial", client.get("/next").brief());
    }

    @Test
    void aClientCannotWriteEntriesOfItsOwnInTheLog() throws IOException {
        serve("error(ngx.req.get_uri_args().a, 0)").get("/?a=%1b[2J%0aGET");
        assertTrue(log.get(0).startsWith("GET /?a=%1b[2J%0aGET: ?[2J\n  GET\n"), log.get(0));
    }

    @Test
    void aScriptSeesTheRequest() throws IOException {
        Client client = serve("""
                local args, headers = ngx.req.get_uri_args(), ngx.req.get_headers()
                local unread = ngx.req.get_body_data()
                ngx.req.read_body()
                for _, value in ipairs({
                  ngx.req.get_method(), ngx.var.uri, args.a, args.flag, args.list, args.empty, tostring(args[""]),
                  headers["x-one"], headers.X_One, headers["X-Two"], tostring(unread), ngx.req.get_body_data(),
                }) do ngx.print(value, "|") end
                """);
        String target = "//a%20b/./x/..//%C3%A9+/?a=1+%26&flag&list=x&list=y&list=z&empty=&=no";
        assertEquals(
                "PUT|/a b/\303\251+/|1 &|true|xyz||nil|1|1|ab|nil|\0\377|",
                client.send("PUT", target, "\0\377", "X-One: 1", "x-two: a", "X-TWO: b")
                        .body());
    }

    @Test
    void aScriptSetsHeadersButNotTheFraming() throws IOException {
        Client client = serve("""
                ngx.header.content_type = "application/json"
                ngx.header["Set-Cookie"] = { "a=1", "b=2" }
                ngx.header.gone = 1
                ngx.header.Gone = nil
                ngx.header.content_length, ngx.header.transfer_encoding = 1, "chunked"
                ngx.print(ngx.header["Content-Type"])
                """);
        Client.Reply reply = client.get("/");
        assertEquals("application/json", reply.body());
        assertEquals(
                List.of("content-length: 16", "content-type: application/json", "set-cookie: a=1", "set-cookie: b=2"),
                reply.headers().stream()
                        .filter(line -> !line.matches("(http|date|connection).*"))
                        .sorted()
                        .toList());
        assertEquals("200", client.send("HEAD", "/", "").brief());
    }

    @Test
    void requestsHaveLimits() throws IOException {
        Client client = serve("ngx.req.read_body() ngx.say(#ngx.req.get_body_data())");
        String most = "x".repeat(Request.MOST_BODY_BYTES);
        assertEquals("200 1048576", client.post("/", most).brief());
        assertEquals(413, client.post("/", most + "x").status());
        String chunked = "POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n100001\r\n" + most + "x\r\n0\r\n\r\n";
        assertEquals(413, client.raw(chunked).status());
        assertEquals(
                414, client.get("/" + "x".repeat(Request.MOST_TARGET_BYTES)).status());
        assertEquals(
                431,
                client.get("/", "X: " + "x".repeat(Request.MOST_HEADER_BYTES)).status());
        assertEquals(400, client.get("/a/../../b").status());
        assertEquals(400, client.get("/a%00").status());
        assertEquals(List.of(), log);
    }

    @ParameterizedTest
    @ValueSource(strings = {HALF_A_HEADER, HALF_A_BODY})
    void aStalledClientIsDropped(String start) throws IOException {
        patience = Duration.ofMillis(100);
        try (Socket socket = serve("ngx.say()").begin(start)) {
            assertEquals(-1, socket.getInputStream().read());
        }
    }

    @Test
    void moreStalledClientsThanThreadsDoNotStarveAGoodOne() throws IOException {
        Client client = serve("ngx.say(ngx.var.uri == '/big' and ('x'):rep(8e6) or 'served')");
        List<Socket> stalled = new ArrayList<>();
        try {
            stalled.add(client.begin("GET /big HTTP/1.1\r\n\r\n"));
            for (int i = 0; i < 2 * Workers.COUNT; i++) {
                stalled.add(client.begin(i % 2 == 0 ? HALF_A_HEADER : HALF_A_BODY));
            }
            assertEquals("200 served", client.get("/").brief());
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void othersAreServedWhileOneHashesAndEachKeepsItsOwnNgx() throws IOException {
        Client client = serve("""
                if ngx.var.uri == "/slow" then
                  ngx.ctx.mine, hashing = "slow", true
                  ngx.print("before ")
                  local weak = setmetatable({ ngx.ctx }, { __mode = "v" })
                  while not seen do require("resty.scrypt").crypt({ n = 256 }) end
                  ngx.print(ngx.var.uri, " ", weak[1].mine)
                else
                  ngx.ctx.mine, seen = "quick", hashing
                  collectgarbage()
                  ngx.print(seen)
                end
                """);
        synchronized (handler) {
            Resty.stateOf(mod.globals()).meter.stepLimit = 10_000_000_000L;
        }
        CompletableFuture<Client.Reply> slow = CompletableFuture.supplyAsync(() -> client.get("/slow"));
        while (!slow.isDone()) {
            assertEquals(200, client.get("/quick").status());
        }
        assertEquals("200 before /slow slow", slow.join().brief());
    }

    @Test
    void aReloadBringsTheNewScriptAndKeepsTheState() throws IOException {
        Client client = serve("state = (state or 0) + 1 ngx.say('old ', state)");
        assertEquals("200 old 1", client.get("/").brief());
        Files.writeString(folder.resolve("app.lua"), "ngx.say('new ', state)");
        synchronized (handler) {
            mod.reload();
        }
        assertEquals("200 new 1", client.get("/").brief());
    }

    @Test
    void aScriptThatDoesNotParseIsRefusedAtTheStart() {
        assertEquals(
                "app.lua:1: unexpected symbol near '='",
                assertThrows(LuaError.class, () -> serve("=")).getMessage());
    }
}
