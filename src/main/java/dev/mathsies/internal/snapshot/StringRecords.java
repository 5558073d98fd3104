package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.vm.LuaState;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.luaj.vm2.LuaString;

/**
 * The stored form of strings. A short one is its content. A long one is a slice of an array that others may share, as
 * it is in memory, since a memory limit counts each array once.
 */
final class StringRecords {
    private final LuaState state;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Slice, Integer> sliceNumbers = new HashMap<>();
    private final IdentityHashMap<byte[], StoredText> texts = new IdentityHashMap<>();
    private final IdentityHashMap<Object, StoredText> firstCopies = new IdentityHashMap<>();

    /** The array of long strings. */
    static final class StoredText {
        final byte[] array;

        StoredText(byte[] array) {
            this.array = array;
        }
    }

    private record Slice(StoredText text, int offset, int length) {}

    StringRecords(LuaState state) {
        this.state = state;
    }

    int numberOf(String raw, StateCapture capture) {
        return numbers.computeIfAbsent(raw, capture::add);
    }

    int numberOf(LuaString string, StateCapture capture) {
        if (string.m_bytes.length <= Bytes.LEAST_ROOM) {
            return numberOf(Bytes.raw(string), capture);
        }
        Slice slice =
                new Slice(texts.computeIfAbsent(string.m_bytes, StoredText::new), string.m_offset, string.m_length);
        return sliceNumbers.computeIfAbsent(slice, capture::add);
    }

    /** False if the object is none of this class's. */
    boolean write(Object object, StateCapture out) {
        if (object instanceof String raw) {
            LuaString string = Bytes.ofRaw(raw);
            out.out.startRecord(RecordKind.STRING);
            out.out.bytes(string.m_bytes, string.m_offset, string.m_length);
        } else if (object instanceof Slice slice) {
            out.out.startRecord(RecordKind.SLICE);
            out.reference(slice.text);
            out.whole(slice.offset);
            out.whole(slice.length);
        } else if (object instanceof StoredText text) {
            out.out.startRecord(RecordKind.TEXT);
            out.out.bytes(text.array, 0, text.array.length);
            StoredText original = firstCopies.putIfAbsent(state.concat.identityOf(text.array), text);
            if (original != null) {
                out.reference(original);
            }
        } else {
            return false;
        }
        return true;
    }

    static LuaString readSlice(RecordReader in) {
        StoredText text = in.record(StoredText.class);
        int offset = in.whole(0, text.array.length);
        return LuaString.valueUsing(text.array, offset, in.whole(0, text.array.length - offset));
    }

    /** @param constants the long strings in the code, if this array was one of them */
    StoredText readText(RecordReader in, Map<ByteBuffer, byte[]> constants) {
        ByteBuffer content = in.cursor.nextBytes();
        StoredText text =
                new StoredText(constants.containsKey(content) ? constants.get(content) : new byte[content.remaining()]);
        if (!constants.containsKey(content)) {
            content.get(text.array);
        }
        if (in.hasMore()) {
            state.concat.noteCopy(text.array, in.record(StoredText.class).array);
        }
        return text;
    }
}
