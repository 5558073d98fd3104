package dev.mathsies.internal.vm.fused;

import dev.mathsies.internal.NotInlined;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.MutableNumber;
import dev.mathsies.internal.value.table.FieldCache;
import dev.mathsies.internal.value.table.NanBoxing;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Upvalue;
import dev.mathsies.internal.vm.ops.Indexing;
import dev.mathsies.internal.vm.ops.Metatables;
import dev.mathsies.internal.vm.stack.LuaFrame;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** The {@link Expression}s that read a variable, a field or an item. */
final class Loads {
    private Loads() {}

    /** An upvalue of the closure, or a captured local, whose register holds the upvalue. */
    static final class Captured extends Expression {
        private final boolean inRegister;
        private final int index;

        Captured(boolean inRegister, int index) {
            this.inRegister = inRegister;
            this.index = index;
        }

        private Upvalue upvalue(LuaFrame frame) {
            return inRegister ? (Upvalue) frame.registers[index] : frame.closure.upvalues[index];
        }

        @Override
        LuaValue compute(LuaFrame frame) {
            return upvalue(frame).get();
        }

        @Override
        double computeNumber(LuaFrame frame) {
            Upvalue upvalue = upvalue(frame);
            return upvalue.reference == null ? upvalue.number : MISS;
        }
    }

    /** A field of a table, or a global if there is no object. */
    static final class Field extends Expression {
        private final @Nullable Expression object;
        private final FieldCache cache;

        Field(@Nullable Expression object, LuaString name) {
            this.object = object;
            this.cache = new FieldCache(name);
        }

        private @Nullable LuaValue content(LuaFrame frame) {
            LuaValue holder = object == null ? frame.closure.environment : object.value(frame);
            return holder instanceof Table table ? cache.read(table) : null;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            return valueOfContent(content(frame));
        }

        @Override
        double computeNumber(LuaFrame frame) {
            return content(frame) instanceof MutableNumber number ? number.value : MISS;
        }
    }

    /** A field of a vector, a quaternion or a matrix. */
    static final class Component extends Expression {
        private final Metatables metatables;
        private final Expression object;
        private final MathType type;
        private final int index;

        Component(Metatables metatables, Expression object, MathType type, int index) {
            this.metatables = metatables;
            this.object = object;
            this.type = type;
            this.index = index;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            return box(computeNumber(frame));
        }

        @Override
        double computeNumber(LuaFrame frame) {
            return object.value(frame) instanceof MathValue value
                            && value.mathType() == type
                            && !metatables.mathsChanged()
                    ? value.field(index)
                    : MISS;
        }
    }

    /** {@code table[key]} where the key has always been a number. */
    static final class Item extends Expression {
        private final Expression object;
        private final Expression key;

        Item(Expression object, Expression key) {
            this.object = object;
            this.key = key;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            if (!(object.value(frame) instanceof Table table)) {
                return null;
            }
            double number = key.number(frame);
            LuaValue item = (int) number == number ? table.itemAt((int) number) : null;
            return item != null ? item : outsideArray(table, number);
        }

        @NotInlined
        private static @Nullable LuaValue outsideArray(Table table, double key) {
            LuaValue value = table.lookup(key);
            return NanBoxing.isNumber(key) && (value != LuaValue.NIL || table.metatable == null) ? value : null;
        }
    }

    /** {@code table[key]} for any key. */
    static final class Entry extends Expression {
        private final Expression object;
        private final Expression key;

        Entry(Expression object, Expression key) {
            this.object = object;
            this.key = key;
        }

        @Override
        @Nullable
        LuaValue compute(LuaFrame frame) {
            LuaValue wanted = key.value(frame);
            return object.value(frame) instanceof Table table && wanted != null ? Indexing.tryGet(table, wanted) : null;
        }
    }
}
