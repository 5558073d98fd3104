package dev.mathsies.internal.mods;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The functions of {@code require "mods"}. */
public final class ModsModule extends CrossingFunction {
    public static final String NAME = "mods";

    private static final List<String> FUNCTIONS = List.of("on", "emit", "import", "read");

    /** For the exchange's index of an event, which is outside the state. */
    private static final int STEPS_PER_NEW_EVENT = 100;

    private static final int LONGEST_EVENT = 200;

    private final String function;

    private ModsModule(Endpoint caller, String function) {
        super(caller);
        this.function = function;
    }

    public static Table open(Endpoint endpoint) {
        Table module = endpoint.state.newModule(FUNCTIONS.size());
        FUNCTIONS.forEach(function -> module.storeField(function, new ModsModule(endpoint, function)));
        return module;
    }

    @Override
    LuaValue cross(LuaValue[] args) {
        LuaString name = Args.string(args, 1);
        state.meter.work(name.m_length);
        return switch (function) {
            case "on" -> on(name, Args.function(args, 2));
            case "emit" -> emit(name, MultiValue.tail(args, 1));
            case "import" -> importOf(name);
            default -> read(Bytes.text(name));
        };
    }

    private LuaValue on(LuaString event, LuaValue handler) {
        if (event.m_length > LONGEST_EVENT) {
            throw new ArgumentError(1, "the name of an event has at most " + LONGEST_EVENT + " bytes");
        }
        if (caller.entry(Endpoint.HANDLERS, event) instanceof Table handlers) {
            handlers.store(handlers.lastItem() + 1, handler);
        } else {
            state.meter.charge(STEPS_PER_NEW_EVENT);
            Table handlers = state.newTable();
            handlers.store(1, handler);
            caller.table(Endpoint.HANDLERS).store(event, handlers);
            caller.exchange.listen(caller, Bytes.raw(event), handlers);
        }
        return MultiValue.EMPTY;
    }

    private LuaValue emit(LuaString event, LuaValue[] values) {
        Parcel parcel = pack(values, 1);
        try {
            caller.exchange.emit(caller, event, parcel);
        } finally {
            parcel.expire();
        }
        return MultiValue.EMPTY;
    }

    private LuaValue importOf(LuaString key) {
        String name = Bytes.text(key);
        state.meter.charge(caller.manifest.depends().size()
                + (long) caller.manifest.optional().size());
        if (!caller.manifest.declares(name)) {
            throw new ArgumentError(
                    1,
                    Bytes.textToRaw("'" + StringUtils.abbreviate(name, 60) + "' is not in the depends or optional of "
                            + Manifest.FILE));
        }
        Endpoint owner = caller.exchange.find(name);
        if (owner == null) {
            if (caller.manifest.depends().contains(name)) {
                throw new Failure(Bytes.textToRaw("mod '" + name + "' is not loaded"));
            }
            return NIL;
        }
        if (caller.entry(Endpoint.IMPORTS, key).isnil()) {
            LuaValue imported = caller.exchange.enter(caller, owner, () -> Exchange.packExports(owner))
                    .unpack(caller)[0];
            caller.table(Endpoint.IMPORTS).store(key, imported);
        }
        return caller.entry(Endpoint.IMPORTS, key);
    }

    private LuaValue read(String path) {
        String problem;
        try {
            byte[] bytes = caller.read(path);
            if (bytes != null) {
                state.meter.allocate(Sizes.STRING + bytes.length);
                return Bytes.copyOf(bytes, 0, bytes.length);
            }
            problem = "no such file in this mod";
        } catch (IOException unreadable) {
            problem = unreadable.getMessage();
        }
        return MultiValue.pair(NIL, Bytes.ofText(StringUtils.abbreviate(path, 200) + ": " + problem));
    }
}
