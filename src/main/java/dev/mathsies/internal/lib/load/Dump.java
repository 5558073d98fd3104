package dev.mathsies.internal.lib.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.syntax.FrontEnd;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.error.ScriptError;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.luaj.vm2.LuaString;

/**
 * The stored form of a function. It carries source, not instructions, so it outlives changes to the engine, and a
 * forged one can do no more than source can.
 *
 * <pre>
 * "\33Mth"  version (1 byte)  stripped (1 byte)
 * chunk name, source   each a length and its bytes
 * path                 a count, then which nested function to take at each level, in order of appearance
 * CRC-32 of all before it
 * </pre>
 *
 * A dump of Lua 5.2 starts with {@code "\33M52"} instead, and loads only in that dialect. Lengths, counts and the checksum have four bytes, the highest first.
 */
public final class Dump {
    private static final byte[] MAGIC = {'\033', 'M', 't', 'h'};
    private static final byte[] MAGIC_OF_52 = {'\033', 'M', '5', '2'};
    private static final byte VERSION = 1;
    private static final int FIXED_BYTES = MAGIC.length + 2 + 4 * Integer.BYTES;

    private Dump() {}

    static boolean isDump(LuaString chunk) {
        return startsWith(chunk, MAGIC) || startsWith(chunk, MAGIC_OF_52);
    }

    private static boolean startsWith(LuaString chunk, byte[] magic) {
        int end = chunk.m_offset + Math.min(chunk.m_length, magic.length);
        return Arrays.equals(chunk.m_bytes, chunk.m_offset, end, magic, 0, magic.length);
    }

    /**
     * Makes what {@link Loader#load} reads back.
     *
     * @param strip whether to leave out the chunk's name, its comments and its layout
     */
    public static LuaString write(Loader loader, Prototype function, boolean strip) {
        Chunk chunk = function.chunk();
        List<Integer> path = FunctionPath.find(loader.compile(chunk.text(), chunk.name()), function);
        byte[] name = (strip ? "" : chunk.name()).getBytes(ISO_8859_1);
        String text = Bytes.raw(chunk.text());
        byte[] source = (strip ? new Stripper(text).strip() : text).getBytes(ISO_8859_1);

        ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + name.length + source.length + Integer.BYTES * path.size());
        out.put(chunk.lua52 ? MAGIC_OF_52 : MAGIC).put(VERSION).put((byte) (strip ? 1 : 0));
        out.putInt(name.length).put(name).putInt(source.length).put(source).putInt(path.size());
        for (int index : path) {
            out.putInt(index);
        }
        out.putInt(checksum(out.slice(0, out.position())));
        return LuaString.valueUsing(out.array());
    }

    static Prototype read(Loader loader, LuaString dump, String chunkName) {
        // A string that is loaded without a name is its own name.
        String shown = chunkName.startsWith("\033") ? "(binary)" : FrontEnd.shortName(chunkName);
        loader.state.meter.work(dump.m_length);
        if (startsWith(dump, MAGIC_OF_52) != loader.state.lua52) {
            throw Loader.error(shown + ": cannot load a dump of "
                    + (loader.state.lua52 ? "LuaJIT code with lua52 on" : "Lua 5.2 code with lua52 off"));
        }
        if (dump.m_length > MAGIC.length && dump.luaByte(MAGIC.length) != VERSION) {
            throw Loader.error(shown + ": cannot load a dump of format version " + dump.luaByte(MAGIC.length)
                    + " (this runtime reads version " + VERSION + ")");
        }
        if (dump.m_length < FIXED_BYTES) {
            throw damaged(shown);
        }
        ByteBuffer whole = ByteBuffer.wrap(dump.m_bytes).slice(dump.m_offset, dump.m_length);
        ByteBuffer in = whole.slice(0, dump.m_length - Integer.BYTES);
        if (checksum(in.slice()) != whole.getInt(in.limit())) {
            throw damaged(shown);
        }
        try {
            boolean stripped = in.position(MAGIC.length + 1).get() != 0;
            String name = Bytes.raw(string(in));
            Prototype function = loader.compile(string(in), stripped ? chunkName : name);
            for (int levels = in.getInt(); levels != 0; levels--) {
                function = function.children().get(in.getInt());
            }
            if (in.hasRemaining()) {
                throw damaged(shown);
            }
            return function;
        } catch (BufferUnderflowException | IndexOutOfBoundsException forged) {
            throw damaged(shown);
        }
    }

    private static LuaString string(ByteBuffer in) {
        int length = in.getInt();
        byte[] bytes = new byte[Objects.checkIndex(length, in.remaining())];
        in.get(bytes);
        return LuaString.valueUsing(bytes);
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private static ScriptError damaged(String name) {
        return Loader.error(name + ": cannot load malformed bytecode (the dump is damaged or cut short)");
    }
}
