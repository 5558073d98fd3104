package dev.mathsies.internal.mods;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Tables;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Where to find a function of some mod. Only a {@link Lent} one refers to that mod's state, and only for a call. */
sealed interface FunctionAddress {
    /** The name of the mod. */
    String owner();

    /** The loading of the owner that has the function now. Throws a {@link Failure} if there is none. */
    default Endpoint home(Exchange exchange) {
        Endpoint home = exchange.find(owner());
        if (home == null) {
            throw failure("mod '" + owner() + "' is not loaded");
        }
        return home;
    }

    /** The function, or nil if the owner no longer has it. */
    LuaValue find(Endpoint home);

    /** Why {@link #find} gave nil. */
    Failure missing();

    private static Failure failure(String problem) {
        return new Failure(Bytes.textToRaw(problem));
    }

    /** One that is found by its keys in what the main file returned, and so follows a reload. */
    record Exported(String owner, List<LuaValue> keys) implements FunctionAddress {
        @Override
        public LuaValue find(Endpoint home) {
            LuaValue value = Objects.requireNonNullElse(home.exports(), LuaValue.NIL);
            for (LuaValue key : keys) {
                value = value instanceof LuaTable table ? Tables.lookup(table, key) : LuaValue.NIL;
            }
            return value;
        }

        @Override
        public Failure missing() {
            return failure("mod '" + owner + "' no longer has the function '"
                    + StringUtils.stripStart(Parcel.spell(keys), ".") + "'");
        }
    }

    /** One that crossed while a mod was loading, and that its owner keeps until it is reloaded. */
    record Kept(String owner, @Nullable Object loading, int index) implements FunctionAddress {
        @Override
        public LuaValue find(Endpoint home) {
            return home.loading == loading ? home.entry(Endpoint.KEPT, Num.of(index)) : LuaValue.NIL;
        }

        @Override
        public Failure missing() {
            return failure("this function of mod '" + owner + "' has been replaced by a reload");
        }
    }

    /** One that was an argument at any other time. Keeping those would leak, as a game makes them in every frame. */
    final class Lent implements FunctionAddress {
        private final String owner;
        private @Nullable Endpoint lender;
        private LuaValue function;

        Lent(String owner, @Nullable Endpoint lender, LuaValue function) {
            this.owner = owner;
            this.lender = lender;
            this.function = function;
        }

        void expire() {
            lender = null;
            function = LuaValue.NIL;
        }

        @Override
        public String owner() {
            return owner;
        }

        @Override
        public Endpoint home(Exchange exchange) {
            if (lender == null) {
                throw missing();
            }
            return lender;
        }

        @Override
        public LuaValue find(Endpoint home) {
            return home == lender ? function : LuaValue.NIL;
        }

        @Override
        public Failure missing() {
            return failure("this function of mod '" + owner + "' was lent for a call that has ended;"
                    + " to be kept, it must be passed while a mod loads");
        }
    }
}
