package dev.mathsies.internal.lib.load;

import static dev.mathsies.internal.lib.Trait.NEEDS_FRAMES;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.debug.CallStack;
import dev.mathsies.internal.vm.error.Abort;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code load}, {@code loadstring}, {@code loadfile}, {@code dofile} and {@code string.dump}. */
public final class LoadLib extends LibraryFunction<LoadLib.Function> {
    enum Function implements Declaration {
        LOAD(SANDBOXED),
        LOADSTRING(SANDBOXED),
        LOADFILE(SANDBOXED),
        DOFILE(SANDBOXED, NEEDS_FRAMES),
        DUMP(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    private final Loader loader;

    private LoadLib(Loader loader, Function function) {
        super(loader.state, function);
        this.loader = loader;
    }

    /** Call it after the string library is installed. */
    public static void install(LuaState state) {
        Loader loader = Loader.of(state);
        Table string = (Table) state.loaded.lookup(Bytes.ofRaw("string"));
        for (Function function : Function.values()) {
            new LoadLib(loader, function).defineIn(function == Function.DUMP ? string : state.globals);
        }
    }

    @Override
    protected boolean needsFrames(LuaValue[] args) {
        return super.needsFrames(args)
                || (function != Function.DUMP && Args.at(args, 1).isfunction());
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case DOFILE -> state.callLast(this, loader.loadFile(fileName(args), Loader.ANY_MODE, state.environment()));
            case DUMP -> dump(args);
            case LOAD, LOADSTRING, LOADFILE -> loadOrExplain(args);
        };
    }

    private LuaValue dump(LuaValue[] args) {
        if (Args.function(args, 1) instanceof Closure closure) {
            return Dump.write(loader, closure.info.prototype, Ops.isTrue(Args.at(args, 2)));
        }
        throw new Failure("unable to dump given function");
    }

    private LuaValue loadOrExplain(LuaValue[] args) {
        try {
            int position = function == Function.LOADFILE ? 3 : 4;
            LuaTable environment = Args.at(args, position) instanceof LuaTable given ? given : state.environment();
            LuaValue loaded = function == Function.LOADFILE
                    ? loader.loadFile(fileName(args), Args.raw(args, 2, Loader.ANY_MODE), environment)
                    : load(args, environment);
            if (state.lua52
                    && args.length >= position
                    && loaded instanceof Closure closure
                    && closure.upvalues.length > 0) {
                // Any value will do there, even nil.
                closure.upvalues[0].set(args[position - 1]);
            }
            return loaded;
        } catch (Abort abort) {
            throw abort;
        } catch (ScriptError error) {
            return MultiValue.of(NIL, error.getMessageObject());
        }
    }

    private LuaValue load(LuaValue[] args, LuaTable environment) {
        boolean whole = Args.at(args, 1).isstring();
        String chunkName = Args.isNil(args, 2) && whole ? Args.raw(args, 1) : Args.raw(args, 2, "=(load)");
        String mode = Args.raw(args, 3, Loader.ANY_MODE);
        LuaString chunk = whole ? Args.string(args, 1) : readPieces(Args.function(args, 1));
        return loader.load(chunk, chunkName, mode, environment);
    }

    /** The source from a reader, up to its end or its first syntax error, which compiling it then meets again. */
    private LuaString readPieces(LuaFunction reader) {
        Pieces pieces = new Pieces(reader);
        if (!FrontEnd.readsUpToError(pieces.get(), pieces, state.lua52)) {
            while (!pieces.ended) {
                pieces.get();
            }
        }
        return Bytes.copyOf(pieces.bytes, 0, pieces.length);
    }

    /** Calls a reader, and keeps all that it gives. */
    private final class Pieces implements Supplier<LuaString> {
        private final LuaFunction reader;
        private byte[] bytes = {};
        private int length;
        private boolean ended;

        Pieces(LuaFunction reader) {
            this.reader = reader;
        }

        @Override
        public LuaString get() {
            LuaValue piece = MultiValue.first(state.call(reader));
            if (piece != NIL && !piece.isstring()) {
                throw Loader.error(CallStack.from(LoadLib.this).where(1) + "reader function must return a string");
            }
            LuaString text = piece == NIL ? EMPTYSTRING : ValueText.plain(state, piece);
            ended = text.m_length == 0;
            state.meter.work(text.m_length + 16L);
            if (text.m_length > bytes.length - length) {
                long capacity = 2L * length + text.m_length;
                state.meter.allocate(capacity);
                bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, Integer.MAX_VALUE));
            }
            text.copyInto(0, bytes, length, text.m_length);
            length += text.m_length;
            return text;
        }
    }

    private static @Nullable String fileName(LuaValue[] args) {
        return Args.isNil(args, 1) ? null : Args.raw(args, 1);
    }
}
