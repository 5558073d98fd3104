package dev.mathsies.resty;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.mathsies.internal.value.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.luaj.vm2.LuaString;

/** An answer, held back until its script has ended, so that a failure shows the client none of it. */
final class Response {
    static final int MOST_BODY_BYTES = 8 << 20;

    private static final Pattern TOKEN = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");

    /** The server's own business: a wrong one would run one answer into the next. */
    private static final Set<String> FRAMING = Set.of("content-length", "transfer-encoding");

    /** 0 until a script sets it. */
    int status;

    /** Whether a route matched, or anything was printed. */
    boolean answered;

    private final Map<String, List<String>> headers = new TreeMap<>();
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private long headerBytes;

    static Response of(int status, String line) {
        Response response = new Response();
        response.status = status;
        response.body.writeBytes((line + "\n").getBytes(UTF_8));
        return response;
    }

    static boolean isToken(String text) {
        return TOKEN.matcher(text).matches();
    }

    /** Scripts write {@code content_type} for {@code Content-Type}. */
    static String headerKey(String name) {
        return name.replace('_', '-').toLowerCase(Locale.ROOT);
    }

    List<String> header(String name) {
        return headers.getOrDefault(headerKey(name), List.of());
    }

    /** No values removes it. */
    void setHeader(String name, List<String> values) {
        if (!isToken(name)) {
            throw new Failure("a header's name may hold only letters, digits and the marks that HTTP allows");
        }
        long size = headerBytes - sizeOf(name, header(name)) + sizeOf(name, values);
        if (size > Request.MOST_HEADER_BYTES) {
            throw new Failure("the response's headers are larger than " + Request.MOST_HEADER_BYTES + " bytes");
        }
        if (values.stream().flatMapToInt(String::chars).anyMatch(c -> (c < ' ' && c != '\t') || c == 0x7f)) {
            throw new Failure("the value of header '" + name + "' has a line break or another control character");
        }
        headerBytes = size;
        if (values.isEmpty()) {
            headers.remove(headerKey(name));
        } else {
            headers.put(headerKey(name), values);
        }
    }

    private static long sizeOf(String name, List<String> values) {
        return values.stream()
                .mapToLong(value -> name.length() + ": \r\n".length() + (long) value.length())
                .sum();
    }

    void print(LuaString text) {
        if (text.m_length > MOST_BODY_BYTES - body.size()) {
            throw new Failure("the response is larger than " + MOST_BODY_BYTES + " bytes");
        }
        body.write(text.m_bytes, text.m_offset, text.m_length);
    }

    boolean hasBody() {
        return body.size() > 0;
    }

    void send(HttpExchange exchange) throws IOException {
        int code = status != 0 ? status : answered ? 200 : 404;
        exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        headers.forEach((name, values) -> {
            if (!FRAMING.contains(name)) {
                exchange.getResponseHeaders().put(name, values);
            }
        });
        boolean bodiless = !hasBody()
                || code == 204
                || code == 304
                || exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(code, bodiless ? -1 : body.size());
        if (!bodiless) {
            body.writeTo(exchange.getResponseBody());
            exchange.getResponseBody().flush();
        }
    }
}
