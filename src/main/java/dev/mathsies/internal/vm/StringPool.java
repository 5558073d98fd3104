package dev.mathsies.internal.vm;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Shape;
import dev.mathsies.internal.vm.ops.Metamethods;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Keeps one object for each short string constant, so that most lookups of a name end by comparing references. */
@NotInlined
public final class StringPool {
    /** A data file may have millions of strings, and an entry takes more room than its string. */
    private static final int MOST_STRINGS = 1 << 16;

    private final LuaState state;
    private final Map<LuaValue, WeakReference<LuaValue>> strings = new WeakHashMap<>();

    private @Nullable LiteralPool literals;

    StringPool(LuaState state) {
        this.state = state;
    }

    /** {@link #intern} for an instruction's constant. Long ones share too, except in a page, which is never reused. */
    public LuaValue internConstant(Prototype function, LuaValue constant) {
        return intern(constant instanceof LuaString string && function.page() == null ? shareLong(string) : constant);
    }

    /** Gives a short literal back as it is, and for a long one an equal string from the {@link LiteralPool}. */
    public LuaString shareLong(LuaString literal) {
        if (literal.m_length <= Bytes.LEAST_ROOM) {
            return literal;
        }
        if (literals == null) {
            literals = new LiteralPool();
        }
        return literals.share(literal);
    }

    /** Gives any constant that is not a short string back as it is. */
    public LuaValue intern(LuaValue constant) {
        return constant instanceof LuaString string && string.m_length <= Shape.SHORT_KEY
                ? internShort(string)
                : constant;
    }

    private LuaValue internShort(LuaString string) {
        WeakReference<LuaValue> known = strings.get(string);
        LuaValue interned = known == null ? null : known.get();
        if (interned == null) {
            if (strings.size() >= MOST_STRINGS) {
                strings.clear();
            }
            interned = Metamethods.canonical(string);
            strings.put(interned, new WeakReference<>(interned));
        }
        if (interned == LuaValue.MODE) {
            state.collector().expectWeakTables();
        }
        return interned;
    }
}
