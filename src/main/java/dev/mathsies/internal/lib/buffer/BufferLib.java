package dev.mathsies.internal.lib.buffer;

import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.ByteBuilder;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Strings;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.Composite;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import dev.mathsies.internal.vm.gc.Marker;
import java.util.Map;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The module {@code string.buffer}. */
public final class BufferLib extends LibraryFunction<BufferLib.Function> implements Composite {
    enum Function implements Declaration {
        NEW(SANDBOXED),
        ENCODE(SANDBOXED),
        DECODE(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private static final int MOST_BYTES = 0x7fff_ff00;

    private final Table metatable;

    private BufferLib(LuaState state, Function function, Table metatable) {
        super(state, function);
        this.metatable = metatable;
    }

    public static LuaValue open(LuaState state) {
        Table metatable = BufferMethod.newMetatable(state);
        Table module = state.newModule(4);
        for (Function function : Function.values()) {
            new BufferLib(state, function, metatable).defineIn(module);
        }
        return module;
    }

    /** A count of bytes, which may be a 64-bit integer. */
    static int size(LuaState state, LuaValue[] args, int position) {
        long size = Args.at(args, position) instanceof Cdata data && data.isInteger()
                ? data.bits()
                : Args.integer(args, position);
        if (size < 0 || size > MOST_BYTES) {
            throw new ArgumentError(position, "number out of range");
        }
        return (int) size;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case NEW -> create(args);
            case ENCODE -> encode(Args.any(args, 1));
            case DECODE -> decode(args);
        };
    }

    private BufferDictionary noDictionary() {
        return new BufferDictionary(state, null);
    }

    private LuaValue create(LuaValue[] args) {
        int optionsAt = Args.at(args, 1) instanceof LuaTable ? 1 : 2;
        int capacity = optionsAt == 1 || Args.isNil(args, 1) ? 0 : size(state, args, 1);
        LuaTable options = args.length < optionsAt ? null : Args.table(args, optionsAt);
        state.meter.work(capacity / Strings.COPIED_PER_UNIT);
        return new Buffer(state, metatable, capacity, new BufferDictionary(state, options));
    }

    private LuaValue encode(LuaValue value) {
        return BufferEncoder.encode(state, value, new ByteBuilder(state, 64), noDictionary())
                .finish();
    }

    private LuaValue decode(LuaValue[] args) {
        if (!(Args.at(args, 1) instanceof LuaString text)) {
            throw Args.expected(args, 1, "string");
        }
        BufferDecoder decoder =
                new BufferDecoder(state, noDictionary(), text.m_bytes, text.m_offset, text.m_offset + text.m_length);
        LuaValue value = decoder.decode();
        if (decoder.remaining() > 0) {
            throw new Failure("left-over data in buffer");
        }
        return value;
    }

    @Override
    public void trace(Marker marker) {
        marker.visit(metatable);
    }

    @Override
    public Map<String, LuaValue> parts() {
        return Map.of("metatable", metatable);
    }

    public static LuaValue lightPointer(long address) {
        return new LightPointer(address);
    }
}
