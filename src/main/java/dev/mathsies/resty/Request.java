package dev.mathsies.resty;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.lang3.math.NumberUtils;

/** What a client sent, read whole before any script runs. In its strings each char is one byte. */
final class Request {
    static final int MOST_TARGET_BYTES = 8 << 10;
    static final int MOST_HEADER_BYTES = 16 << 10;
    static final int MOST_BODY_BYTES = 1 << 20;

    final String method;

    /** The path and query, as sent. */
    final String target;

    /** Decoded, with doubled slashes and dot segments resolved. */
    final String path;

    final String query;
    final String client;

    /** By lower-case name. */
    final Map<String, List<String>> headers = new TreeMap<>();

    final byte[] body;

    Request(HttpExchange exchange) throws IOException, Rejection {
        method = exchange.getRequestMethod();
        target = targetOf(exchange.getRequestURI());
        if (method.length() + target.length() > MOST_TARGET_BYTES) {
            throw new Rejection(414, "the URI is too long");
        }
        if (!Response.isToken(method)) {
            throw new Rejection(400, "the method is malformed");
        }
        int mark = target.indexOf('?');
        path = normalise(decode(mark < 0 ? target : target.substring(0, mark)));
        query = mark < 0 ? "" : target.substring(mark + 1);
        client = exchange.getRemoteAddress().getAddress().getHostAddress();
        readHeaders(exchange);
        body = readBody(exchange);
    }

    /** {@link URI} would take the start of {@code //a/b} for a host. */
    private static String targetOf(URI uri) {
        if (!uri.isAbsolute()) {
            return uri.getRawSchemeSpecificPart();
        }
        return Objects.toString(uri.getRawPath(), "") + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
    }

    private static String normalise(String path) throws Rejection {
        Deque<String> segments = new ArrayDeque<>();
        boolean endsInName = false;
        for (String segment : path.split("/", -1)) {
            endsInName = !segment.isEmpty() && !segment.equals(".") && !segment.equals("..");
            if (segment.indexOf('\0') >= 0 || (segment.equals("..") && segments.pollLast() == null)) {
                throw new Rejection(400, "the path is malformed");
            } else if (endsInName) {
                segments.add(segment);
            }
        }
        return "/" + String.join("/", segments) + (endsInName || segments.isEmpty() ? "" : "/");
    }

    private void readHeaders(HttpExchange exchange) throws Rejection {
        long size = 0;
        for (Map.Entry<String, List<String>> header :
                exchange.getRequestHeaders().entrySet()) {
            for (String value : header.getValue()) {
                size += header.getKey().length() + value.length() + ": \r\n".length();
            }
            headers.put(header.getKey().toLowerCase(Locale.ROOT), new ArrayList<>(header.getValue()));
        }
        if (size > MOST_HEADER_BYTES) {
            throw new Rejection(431, "the headers are too large");
        }
    }

    private static byte[] readBody(HttpExchange exchange) throws IOException, Rejection {
        String declared = exchange.getRequestHeaders().getFirst("Content-Length");
        if (declared == null || NumberUtils.toLong(declared) <= MOST_BODY_BYTES) {
            byte[] body = exchange.getRequestBody().readNBytes(MOST_BODY_BYTES + 1);
            if (body.length <= MOST_BODY_BYTES) {
                return body;
            }
        }
        throw new Rejection(413, "the body is too large");
    }

    /** Undoes percent-encoding. As in nginx, a malformed escape stands for itself. */
    static String decode(String text) {
        StringBuilder decoded = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            boolean isEscape = text.charAt(at) == '%'
                    && at + 2 < text.length()
                    && HexFormat.isHexDigit(text.charAt(at + 1))
                    && HexFormat.isHexDigit(text.charAt(at + 2));
            decoded.append(isEscape ? (char) HexFormat.fromHexDigits(text, at + 1, at + 3) : text.charAt(at));
            at += isEscape ? 3 : 1;
        }
        return decoded.toString();
    }
}
