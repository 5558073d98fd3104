package dev.mathsies.internal.profile;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.ops.Ops;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** {@code jit.zone}: a state's stack of zone names, which is the array part of the module, as in LuaJIT. */
public final class Zones {
    private static final int LONGEST_LABEL = 200;

    /** The innermost zone, or nil. The timer's thread reads it. */
    volatile LuaValue current = LuaValue.NIL;

    private Zones() {}

    static Zones of(LuaState state) {
        Zones zones = state.attachments.find(Zones.class);
        return zones != null ? zones : state.attachments.add(new Zones());
    }

    /** Makes the module. It shows a script nothing of the clock or the host, so a sandbox may have it. */
    public static Table open(LuaState state) {
        Zones zones = of(state);
        Table module = state.newTable();
        ModuleFunction.define(state, module, "get", args -> module.lookup(module.border()));
        ModuleFunction.define(state, module, "flush", args -> {
            while (module.border() > 0) {
                zones.pop(module);
            }
            return MultiValue.EMPTY;
        });
        Table metatable = state.newTable();
        ModuleFunction.define(state, metatable, "__call", args -> {
            LuaValue name = Args.at(args, 2);
            return Ops.isTrue(name) ? zones.push(module, name) : zones.pop(module);
        });
        state.metatables.set(module, metatable);
        return module;
    }

    private LuaValue push(Table stack, LuaValue name) {
        stack.store(stack.border() + 1, name);
        current = name;
        return MultiValue.EMPTY;
    }

    private LuaValue pop(Table stack) {
        int size = stack.border();
        if (size == 0) {
            throw new Failure("empty zone stack");
        }
        LuaValue name = stack.lookup(size);
        stack.store(size, LuaValue.NIL);
        current = stack.lookup(size - 1);
        return name;
    }

    static String label(LuaValue zone) {
        if (zone instanceof LuaString name) {
            return Bytes.raw(Bytes.copyOf(name.m_bytes, name.m_offset, Math.min(name.m_length, LONGEST_LABEL)));
        }
        if (zone instanceof Num number) {
            return Bytes.raw(NumberText.toLua(number.value));
        }
        return zone.isnil() ? "(none)" : "(" + Ops.typeName(zone) + ")";
    }
}
