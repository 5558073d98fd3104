package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.lib.io.Errno;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.syntax.SyntaxError;
import dev.mathsies.internal.syntax.TooMuchCode;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.Releases;
import dev.mathsies.internal.vm.Closure;
import dev.mathsies.internal.vm.FunctionInfo;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ScriptError;
import dev.mathsies.math.Version;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/**
 * Turns source, dumps and files into one state's functions, and holds the settings for that. Names are raw. A chunk
 * that cannot be loaded is a {@link ScriptError} with LuaJIT's message.
 */
public final class Loader {
    /** The mode that accepts both text and dumps. */
    public static final String ANY_MODE = "bt";

    /** How a chunk starts that LuaJ or Lua 5.2 has compiled. */
    private static final String STOCK_BYTECODE = "\033LuaR";

    private static final int WORK_PER_CHUNK = 512;
    private static final int WORK_PER_BYTE = 2;

    /** What a byte costs in addition if it makes instructions. */
    private static final int WORK_PER_CODE_BYTE = 6;

    private static final int MEMORY_PER_CODE_BYTE = 7;
    private static final int PRESUMED_CODE = 1 << 16;

    public ScriptFiles files;

    /** The copies of Mathsies that the Java modules stand in for; null for the published ones. */
    public @Nullable Releases releases;

    /** What {@code require "mathsies"} gives; null for the newest. */
    public @Nullable Version version;

    /** Whether {@code require} finds the Lua modules in the jar. */
    public boolean findsBundled = true;

    final LuaState state;

    /**
     * The chunks that may still be in use. One that is loaded again, as games do for each level or each actor, keeps
     * its feedback and its compiled code. It is charged as if it were parsed, so that no script can tell.
     */
    private final Map<Chunk, WeakReference<FunctionInfo>> chunks = new WeakHashMap<>();

    private Loader(LuaState state) {
        this.state = state;
        files = new DiskFiles(state.streams);
    }

    /** The state's one loader. */
    public static Loader of(LuaState state) {
        Loader loader = state.attachments.find(Loader.class);
        return loader != null ? loader : state.attachments.add(new Loader(state));
    }

    /** As {@code load}: the mode has {@code t} if text is allowed, and {@code b} if a dump is. */
    public Closure load(LuaString chunk, String chunkName, String mode, LuaTable environment) {
        checkMode(chunk, mode);
        if (state.gate != null && !state.collector().isActive() && chunk.indexOf(LuaValue.MODE, 0) >= 0) {
            // Otherwise that waits for the function's first call, which does not come again after a snapshot is
            // restored.
            state.collector().activate();
        }
        if (isStockBytecode(chunk)) {
            throw error(FrontEnd.shortName(chunkName.startsWith("\033") ? "=(binary)" : chunkName)
                    + ": cannot load the bytecode of LuaJ or Lua 5.2"
                    + " (load its source, or precompile that with 'mathsies -b')");
        }
        if (Dump.isDump(chunk)) {
            return state.newClosure(Dump.read(this, chunk, chunkName), environment);
        }
        WeakReference<FunctionInfo> reference = chunks.get(new Chunk(chunkName, chunkName, chunk, state.lua52));
        FunctionInfo known = reference == null ? null : reference.get();
        if (known != null) {
            chargeSource(chunk, chunkName);
            chargeFurtherCode(known.prototype.chunk());
            return state.newClosure(known, environment);
        }
        Closure main = state.newClosure(compile(chunk, chunkName), environment);
        chunks.remove(main.info.prototype.chunk());
        chunks.put(main.info.prototype.chunk(), new WeakReference<>(main.info));
        return main;
    }

    /** As {@code loadfile}: no name means the standard input, and a known copy of Mathsies gives the Java modules. */
    public LuaFunction loadFile(@Nullable String name, String mode, LuaTable environment) {
        byte[] content;
        try {
            content = name == null ? state.streams.in.readAllBytes() : files.read(name);
        } catch (IOException failure) {
            String action = name == null || files.exists(name) ? "cannot read " : "cannot open ";
            throw error(action + (name == null ? "stdin" : name) + ": " + Errno.describe(failure));
        }
        LuaString chunk = LuaString.valueUsing(content);
        Version copyOf = (releases == null ? Releases.PUBLISHED : releases).recognise(content);
        if (copyOf == null) {
            return load(chunk, name == null ? "=stdin" : "@" + name, mode, environment);
        }
        checkMode(chunk, mode);
        state.meter.work(content.length);
        return new MathsiesChunk(this, MathsiesChunk.LIBRARY, copyOf);
    }

    /** A Lua module from the jar, by a name such as {@code jit.zone}, or null. */
    public @Nullable Closure loadBundled(String module) {
        for (int i = 0; i < module.length(); i++) {
            char c = module.charAt(i);
            if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '_' || c == '.')) {
                return null;
            }
        }
        String file = module.replace('.', '/') + ".lua";
        try (InputStream resource = Loader.class.getResourceAsStream("/dev/mathsies/modules/" + file)) {
            return resource == null
                    ? null
                    : load(LuaString.valueUsing(resource.readAllBytes()), "@" + file, "t", state.environment());
        } catch (IOException failure) {
            throw error("cannot read bundled " + file + ": " + Errno.describe(failure));
        }
    }

    /**
     * Code costs more than data. The start of a chunk is taken for code, and the rest is charged once that is known.
     */
    private void chargeSource(LuaString source, String chunkName) {
        int size = source.m_length;
        int presumedCode = Math.min(size, PRESUMED_CODE);
        state.meter.allocate((long) size + chunkName.length() + (long) MEMORY_PER_CODE_BYTE * presumedCode);
        state.meter.work(WORK_PER_CHUNK
                + chunkName.length()
                + (long) WORK_PER_BYTE * size
                + (long) WORK_PER_CODE_BYTE * presumedCode);
    }

    private void chargeFurtherCode(Chunk chunk) {
        long moreCode = Math.max(0, chunk.codeBytes() - Math.min(chunk.text().m_length, PRESUMED_CODE));
        state.meter.allocate(MEMORY_PER_CODE_BYTE * moreCode);
        state.meter.work(WORK_PER_CODE_BYTE * moreCode);
    }

    Prototype compile(LuaString source, String chunkName) {
        chargeSource(source, chunkName);
        try {
            Prototype main = FrontEnd.compile(
                    source, chunkName, state.lua52, state.meter.memoryLimit() / Chunk.BYTES_PER_CODE_BYTE);
            chargeFurtherCode(main.chunk());

            return main;
        } catch (TooMuchCode refusal) {
            throw state.meter.outOfMemory();
        } catch (SyntaxError error) {
            throw new ScriptError(error.getMessageObject());
        }
    }

    private static boolean isStockBytecode(LuaString chunk) {
        int length = STOCK_BYTECODE.length();
        return chunk.m_length > length
                && chunk.luaByte(0) == '\033'
                && Bytes.raw(chunk.substring(0, length)).equals(STOCK_BYTECODE);
    }

    static ScriptError error(String message) {
        return new ScriptError(Bytes.ofRaw(message));
    }

    private void checkMode(LuaString chunk, String mode) {
        boolean binary = chunk.m_length > 0 && chunk.luaByte(0) == '\033';
        if (mode.indexOf(binary ? 'b' : 't') < 0) {
            throw error(
                    state.lua52
                            ? "attempt to load a " + (binary ? "binary" : "text") + " chunk (mode is '" + mode + "')"
                            : "attempt to load chunk with wrong mode");
        }
    }

    /** Which child to take at each level to get from a chunk's main function to one that was loaded from a dump. */
    public List<Integer> pathTo(Prototype function) {
        Chunk chunk = function.chunk();
        return function.firstLine() == 0
                ? List.of()
                : state.meter.uncharged(() -> FunctionPath.find(compile(chunk.text(), chunk.name()), function));
    }

    /** The reverse of {@link #pathTo}. A chunk that is in use gives the very function that it has. */
    public FunctionInfo functionAt(LuaString source, String chunkName, List<Integer> path) {
        if (path.isEmpty()) {
            return load(source, chunkName, "t", state.globals).info;
        }
        Prototype function = compile(source, chunkName);
        for (int index : path) {
            if (index >= function.children().size()
                    || function.children().get(index).page() != null) {
                throw error("no such function");
            }
            function = function.children().get(index);
        }
        return state.newClosure(function, state.globals).info;
    }
}
