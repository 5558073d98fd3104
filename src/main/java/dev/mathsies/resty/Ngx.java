package dev.mathsies.resty;

import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.value.table.Tables;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The {@code ngx} table. A state has one, which speaks for whichever request is running, so modules may keep it. */
final class Ngx extends Builtin {
    /** Where the registry has the running {@link Visit}. */
    static final LuaString RUNNING = Bytes.ofRaw("_REQUEST");

    private static final int DEEPEST_OUTPUT = 100;
    private static final int WORK_PER_PIECE = 16;
    private static final int WORK_PER_LIST = 1024;

    private Ngx(LuaState state, String name) {
        super(state, name);
    }

    static Table create(LuaState state) {
        Table ngx = functions(state, "print", "say", "exit", "note_route");
        Statuses.defineIn(ngx);
        ngx.storeField(
                "req",
                functions(
                        state,
                        "get_method",
                        "get_uri_args",
                        "get_post_args",
                        "get_headers",
                        "read_body",
                        "get_body_data"));
        ngx.storeField("var", intercept(state, state.newTable(), "var"));
        ngx.storeField("header", intercept(state, state.newTable(), "header"));
        return intercept(state, ngx, "field");
    }

    private static Table functions(LuaState state, String... names) {
        Table table = state.newModule(names.length);
        for (String name : names) {
            table.storeField(name, new Ngx(state, name));
        }
        return table;
    }

    private static Table intercept(LuaState state, Table table, String subject) {
        Table metatable = state.newTable();
        metatable.storeField(INDEX, new Ngx(state, "get " + subject));
        metatable.storeField(NEWINDEX, new Ngx(state, "set " + subject));
        table.metatable = metatable;
        return table;
    }

    /** Whether a yield from the running function would go straight to the server. */
    static boolean canSuspendRequest(LuaState state) {
        return state.registry.lookup(RUNNING) instanceof Visit visit
                && visit.coroutine == state.execution.runningCoroutine()
                && CallStack.current(state).isYieldable();
    }

    private Visit visit() {
        if (state.registry.lookup(RUNNING) instanceof Visit visit) {
            return visit;
        }
        throw new Failure("no request is being served");
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        switch (name) {
            case "exit" -> exit(Args.number(args, 1));
            case "note_route" -> visit().response.answered = true;
            case "read_body" -> visit().bodyRead = true;
            case "set field" -> setField(args);
            case "set header" -> visit().response.setHeader(Args.raw(args, 2), headerValues(Args.at(args, 3)));
            case "set var", "set request header" ->
                Tables.store(Args.table(args, 1), Args.at(args, 2), Args.at(args, 3));
            default -> {
                return query(args);
            }
        }
        return MultiValue.EMPTY;
    }

    private LuaValue query(LuaValue[] args) {
        return switch (name) {
            case "print", "say" -> print(args);
            case "get_method" -> Bytes.ofRaw(visit().request.method);
            case "get_uri_args" -> RequestView.arguments(state, visit().request.query);
            case "get_post_args" -> postArguments();
            case "get_body_data" -> body();
            case "get_headers" -> intercept(state, RequestView.headers(state, visit().request), "request header");
            case "get request header" -> Tables.lookup(Args.table(args, 1), Bytes.ofRaw(Response.headerKey(key(args))));
            case "get var" -> RequestView.variable(visit().request, key(args));
            case "get header" -> RequestView.oneOrList(state, visit().response.header(key(args)));
            default -> field(key(args));
        };
    }

    private String key(LuaValue[] args) {
        String key = Args.at(args, 2) instanceof LuaString string ? Bytes.raw(string) : "";
        state.meter.work(key.length());
        return key;
    }

    private LuaValue field(String key) {
        return switch (key) {
            case "status" -> Num.of(visit().response.status);
            case "ctx" -> visit().context;
            default -> NIL;
        };
    }

    private void setField(LuaValue[] args) {
        switch (key(args)) {
            case "status" -> visit().response.status = status(Ops.toNumber(Args.at(args, 3)));
            case "ctx" -> throw new Failure("ngx.ctx cannot be replaced");
            default -> Tables.store(Args.table(args, 1), Args.at(args, 2), Args.at(args, 3));
        }
    }

    private static int status(@Nullable LuaValue value) {
        if (value instanceof Num number && number.isint() && number.value >= 200 && number.value <= 599) {
            return number.toint();
        }
        throw new Failure("a status must be a whole number from 200 to 599");
    }

    /** As in OpenResty, {@code ngx.exit(200)} only ends the request, and output fixes the status. */
    private void exit(double code) {
        Response response = visit().response;
        if (code == 200) {
            response.answered = true;
        } else if (code != Statuses.OK) {
            int status = code == Statuses.ERROR ? 500 : status(Num.of(code));
            response.status = response.hasBody() ? response.status : status;
        }
        visit().exited = true;
        throw new Abort(Abort.Reason.EXIT, "ngx.exit", null);
    }

    private LuaValue body() {
        byte[] body = visit().request.body;
        return visit().bodyRead && body.length > 0 ? LuaString.valueUsing(body) : NIL;
    }

    private Table postArguments() {
        if (!visit().bodyRead) {
            throw new Failure("call ngx.req.read_body first");
        }
        return RequestView.arguments(state, body() instanceof LuaString form ? Bytes.raw(form) : "");
    }

    private List<String> headerValues(LuaValue value) {
        List<String> values = new ArrayList<>();
        int count = value instanceof LuaTable list ? Tables.extent(list) : value == NIL ? 0 : 1;
        // Past the limit the response refuses them, so the rest need not be copied.
        long size = 0;
        for (int index = 1; index <= count && size <= Request.MOST_HEADER_BYTES; index++) {
            LuaValue item = value instanceof LuaTable list ? Tables.lookup(list, index) : value;
            if (!(item instanceof LuaString || item instanceof Num || item.isboolean())) {
                throw new Failure("a header's value must be a string or a list of them, not a " + Ops.typeName(item));
            }
            LuaString text = ValueText.plain(state, item);
            state.meter.work(WORK_PER_PIECE + (long) text.m_length);
            values.add(Bytes.raw(text));
            size += 1L + text.m_length;
        }
        return values;
    }

    private LuaValue print(LuaValue[] args) {
        Response response = visit().response;
        for (int position = 1; position <= args.length; position++) {
            print(response, args[position - 1], position, 0);
        }
        if (name.equals("say")) {
            response.print(Bytes.ofRaw("\n"));
        }
        response.answered = true;
        return Num.of(1);
    }

    private void print(Response response, LuaValue value, int position, int depth) {
        if (value instanceof LuaTable list) {
            if (depth == DEEPEST_OUTPUT) {
                throw new ArgumentError(position, "lists nested too deeply");
            }
            // Never a small charge, so that the limits are checked even where nothing is written.
            state.meter.work(WORK_PER_LIST + (long) WORK_PER_PIECE * Tables.extent(list));
            for (int index = 1; index <= Tables.extent(list); index++) {
                print(response, Tables.lookup(list, index), position, depth + 1);
            }
        } else if (value.isfunction() || value.isthread() || isOpaque(value)) {
            throw new ArgumentError(position, "cannot print a " + Ops.typeName(value));
        } else {
            LuaString text =
                    value instanceof MathValue ? Bytes.ofRaw(value.tojstring()) : ValueText.plain(state, value);
            state.meter.work(text.m_length);
            response.print(text);
        }
    }

    private static boolean isOpaque(LuaValue value) {
        return value.type() == TUSERDATA && !(value instanceof MathValue || value instanceof Cdata);
    }
}
