package dev.mathsies.internal.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.mathsies.internal.debugger.DebugRefusal;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.debug.DebugRemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.debug.json.DebugMessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugNotificationMessage;
import org.eclipse.lsp4j.jsonrpc.debug.messages.DebugResponseMessage;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;

/**
 * One editor's stream of messages. It is read here and not by LSP4J's launcher, which answers nothing to a malformed
 * message and logs a stack trace instead.
 */
public final class DapConnection {
    private static final int LONGEST_MESSAGE = 16 << 20;
    private static final int LONGEST_HEADER = 1 << 10;
    private static final Pattern LENGTH = Pattern.compile("(?i)Content-Length:\\s*([0-9]{1,18})\\s*$");

    /** Any web page can make a browser post a message to a port on loopback. */
    private static final Pattern HTTP = Pattern.compile("^[A-Z]+ /| HTTP/[0-9]|^(?i:Host|Origin):");

    private final InputStream in;
    private final Map<String, JsonRpcMethod> requests =
            ServiceEndpoints.getSupportedMethods(IDebugProtocolServer.class);
    private final DebugMessageJsonHandler json;
    private final StreamMessageConsumer out;
    private final DebugRemoteEndpoint endpoint;
    private final DebugAdapter adapter;
    private final IDebugProtocolClient editor;

    /** What must wait until the request at hand has had its answer. */
    private final Queue<Runnable> afterAnswer = new ArrayDeque<>();

    private int lastSequence;
    private boolean closing;

    public DapConnection(InputStream in, OutputStream out, DebugTarget target) {
        this.in = new BufferedInputStream(in);
        Map<String, JsonRpcMethod> methods =
                new HashMap<>(ServiceEndpoints.getSupportedMethods(IDebugProtocolClient.class));
        methods.putAll(requests);
        json = new DebugMessageJsonHandler(methods);
        this.out = new StreamMessageConsumer(new BufferedOutputStream(out), json);
        adapter = new DebugAdapter(this, target);
        endpoint = new DebugRemoteEndpoint(this::send, ServiceEndpoints.toEndpoint(adapter), DapConnection::explain);
        json.setMethodProvider(endpoint);
        editor = ServiceEndpoints.toServiceObject(endpoint, IDebugProtocolClient.class);
    }

    IDebugProtocolClient editor() {
        return editor;
    }

    void afterAnswer(Runnable action) {
        afterAnswer.add(action);
    }

    void closeAfterAnswer() {
        closing = true;
    }

    /** Serves the editor until it disconnects or its stream ends. Whatever has stopped is then let go. */
    public void serve() {
        try {
            while (!closing) {
                readMessage();
                for (Runnable action = afterAnswer.poll(); action != null; action = afterAnswer.poll()) {
                    action.run();
                }
            }
        } catch (IOException gone) {
            // An editor may vanish without a word.
        } finally {
            adapter.close();
        }
    }

    private void readMessage() throws IOException {
        long length = -1;
        String line = readLine();
        while (line.isEmpty()) {
            line = readLine();
        }
        for (; !line.isEmpty(); line = readLine()) {
            if (HTTP.matcher(line).find()) {
                throw new IOException("this is not a web server");
            }
            // What is left of a message whose length was wrong comes before the header, on the same line.
            Matcher header = LENGTH.matcher(line);
            length = header.find() ? Long.parseLong(header.group(1)) : length;
        }
        if (length < 0) {
            refuse(0, "", "the message has no Content-Length header");
        } else if (length > LONGEST_MESSAGE) {
            refuse(0, "", "the message is longer than " + LONGEST_MESSAGE + " bytes");
        } else {
            handle(new String(in.readNBytes((int) length), UTF_8));
        }
    }

    /** Of a long line only the start and the end are kept, which are all that matters. */
    private String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            }
            line.append((char) c);
            if (line.length() > 3 * LONGEST_HEADER) {
                line.delete(LONGEST_HEADER, 2 * LONGEST_HEADER);
            }
        }
        return line.toString().strip();
    }

    private void handle(String text) {
        JsonObject request;
        try {
            request = JsonParser.parseString(text).getAsJsonObject();
        } catch (JsonParseException | IllegalStateException malformed) {
            refuse(0, "", "the message is not a JSON object");
            return;
        }
        int sequence = request.get("seq") instanceof JsonPrimitive seq ? NumberUtils.toInt(seq.getAsString()) : 0;
        String command = request.get("command") instanceof JsonPrimitive name ? name.getAsString() : "";
        JsonRpcMethod method = requests.get(command);
        if (!new JsonPrimitive("request").equals(request.get("type"))) {
            refuse(sequence, command, "the message is not a request");
        } else if (method == null) {
            refuse(sequence, command, "there is no request '" + command + "'");
        } else {
            request.addProperty("seq", sequence);
            JsonElement arguments = request.remove("arguments");
            if (method.getParameterTypes().length > 0) {
                // An editor that is written in Lua cannot tell an empty object from an empty list.
                boolean none = arguments == null || arguments.isJsonNull() || arguments.equals(new JsonArray());
                request.add("arguments", none ? new JsonObject() : arguments);
            }
            dispatch(request, sequence, command);
        }
    }

    private void dispatch(JsonObject request, int sequence, String command) {
        Message message;
        try {
            message = json.parseMessage(request.toString());
            new ReflectiveMessageValidator().consume(message);
        } catch (JsonParseException
                | MessageIssueException
                | IllegalStateException
                | IllegalArgumentException malformed) {
            refuse(sequence, command, "the arguments of '" + command + "' are missing or of the wrong type");
            return;
        }
        endpoint.consume(message);
    }

    private void refuse(int sequence, String command, String problem) {
        DebugResponseMessage response = new DebugResponseMessage();
        response.setId(sequence);
        response.setMethod(command);
        response.setError(new ResponseError(ResponseErrorCode.InvalidRequest, problem, null));
        send(response);
    }

    private static ResponseError explain(Throwable thrown) {
        Throwable cause = ExceptionUtils.getRootCause(thrown);
        String problem = cause instanceof DebugRefusal
                ? cause.getMessage()
                : cause instanceof UnsupportedOperationException
                        ? "this request is not supported"
                        : "the request failed: " + cause;
        return new ResponseError(ResponseErrorCode.RequestFailed, problem, null);
    }

    /** Numbers the messages as they go out, so that the numbers rise whichever thread sends them. */
    private synchronized void send(Message message) {
        if (message instanceof DebugResponseMessage response) {
            response.setResponseId(++lastSequence);
        } else if (message instanceof DebugNotificationMessage event) {
            event.setId(++lastSequence);
        }
        try {
            out.consume(message);
        } catch (JsonRpcException gone) {
            // The thread that reads will find that out too, and the script must not be troubled with it.
        }
    }
}
