package dev.mathsies.resty;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.luaj.vm2.LuaValue;

/** The parts of a request as the Lua values that OpenResty gives. */
final class RequestView {
    private static final int MOST_ARGUMENTS = 100;

    private RequestView() {}

    /** A field of {@code ngx.var}. */
    static LuaValue variable(Request request, String name) {
        String value = switch (name) {
            case "uri" -> request.path;
            case "request_uri" -> request.target;
            case "request_method" -> request.method;
            case "args" -> request.query.isEmpty() ? null : request.query;
            case "remote_addr" -> request.client;
            default -> null;
        };
        return value == null ? LuaValue.NIL : Bytes.ofRaw(value);
    }

    /** A query or a form. A name without a value is true, and a repeated one has a list. */
    static Table arguments(LuaState state, String encoded) {
        state.meter.work(encoded.length());
        state.meter.allocate(encoded.length());
        Table arguments = state.newTable();
        String[] pairs = StringUtils.split(encoded.replace('+', ' '), "&", MOST_ARGUMENTS + 1);
        for (int i = 0; i < Math.min(pairs.length, MOST_ARGUMENTS); i++) {
            String[] pair = pairs[i].split("=", 2);
            if (!pair[0].isEmpty()) {
                LuaValue value = pair.length == 1 ? LuaValue.TRUE : Bytes.ofRaw(Request.decode(pair[1]));
                add(state, arguments, Bytes.ofRaw(Request.decode(pair[0])), value);
            }
        }
        return arguments;
    }

    private static void add(LuaState state, Table table, LuaValue name, LuaValue value) {
        LuaValue earlier = table.lookup(name);
        if (earlier instanceof Table list) {
            list.store(list.border() + 1, value);
        } else {
            table.store(name, earlier.isnil() ? value : Table.listOf(state.shapes, new LuaValue[] {earlier, value}));
        }
    }

    static Table headers(LuaState state, Request request) {
        Table headers = state.newTable();
        request.headers.forEach((name, values) -> headers.store(Bytes.ofRaw(name), oneOrList(state, values)));
        return headers;
    }

    /** Nil for no values. */
    static LuaValue oneOrList(LuaState state, List<String> values) {
        int size =
                values.stream().mapToInt(value -> value.length() + Sizes.STRING).sum();
        state.meter.work(size);
        state.meter.allocate(size);
        LuaValue[] items = values.stream().map(Bytes::ofRaw).toArray(LuaValue[]::new);
        return items.length > 1 ? Table.listOf(state.shapes, items) : items.length == 1 ? items[0] : LuaValue.NIL;
    }
}
