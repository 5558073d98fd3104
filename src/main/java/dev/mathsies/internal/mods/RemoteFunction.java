package dev.mathsies.internal.mods;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.value.record.Recordable;
import dev.mathsies.internal.vm.gc.Marker;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/** What a mod has for another mod's function. A call copies its arguments there, and its results back. */
final class RemoteFunction extends CrossingFunction implements Recordable {
    final FunctionAddress address;

    RemoteFunction(Endpoint caller, FunctionAddress address) {
        super(caller);
        this.address = address;
        state.meter.noteAllocation(size());
    }

    private long size() {
        return Sizes.CLOSURE
                + (address instanceof FunctionAddress.Exported exported
                        ? (long) Sizes.REFERENCE * exported.keys().size()
                        : 0);
    }

    @Override
    public void trace(Marker marker) {
        marker.count(size());
    }

    @Override
    LuaValue cross(LuaValue[] args) {
        Exchange exchange = caller.exchange;
        Endpoint home = address.home(exchange);
        LuaValue function = address.find(home);
        state.meter.noteWork(size());
        if (!function.isfunction()) {
            throw address.missing();
        }
        // In library:count(), self should be the library's own table, and not a copy of a copy.
        boolean passesSelf = args.length > 0
                && args[0].istable()
                && args[0] == caller.entry(Endpoint.IMPORTS, Bytes.ofText(home.name()));
        Parcel.Functions returned = exchange.isLoading(caller) ? Parcel.Functions.KEEP : Parcel.Functions.REFUSE;
        Parcel arguments = passesSelf ? pack(MultiValue.tail(args, 1), 1) : pack(args, 0);
        try {
            Parcel results = exchange.enter(caller, home, () -> {
                LuaValue[] values = arguments.unpack(home);
                if (passesSelf) {
                    values = MultiValue.prepend(Objects.requireNonNullElse(home.exports(), NIL), values);
                }
                return new Parcel(home, MultiValue.array(home.state.call(function, values)), returned);
            });
            return MultiValue.of(results.unpack(caller));
        } finally {
            arguments.expire();
        }
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.REMOTE_FUNCTION;
    }

    /** After the owner comes the index of a kept function, 0 for an exported one, or -1 for a loan that has ended. */
    @Override
    public void write(RecordOut out) {
        out.text(Bytes.textToRaw(address.owner()));
        if (address instanceof FunctionAddress.Exported exported) {
            out.whole(0);
            exported.keys().forEach(out::value);
        } else if (address instanceof FunctionAddress.Kept kept) {
            Endpoint home = caller.exchange.find(kept.owner());
            out.whole(kept.index());
            out.flag(home != null && home.loading == kept.loading());
        } else {
            out.whole(-1);
        }
    }

    static RemoteFunction read(Endpoint caller, RecordIn in) {
        String owner = Bytes.rawToText(in.text());
        int index = in.whole(-1, Integer.MAX_VALUE);
        if (index < 0) {
            return new RemoteFunction(caller, new FunctionAddress.Lent(owner, null, NIL));
        }
        if (index > 0) {
            Endpoint home = in.flag() ? caller.exchange.find(owner) : null;
            return new RemoteFunction(
                    caller, new FunctionAddress.Kept(owner, home == null ? null : home.loading, index));
        }
        List<LuaValue> keys = new ArrayList<>();
        while (in.hasMore()) {
            keys.add(in.value());
        }
        return new RemoteFunction(caller, new FunctionAddress.Exported(owner, keys));
    }
}
