package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathFunction;
import dev.mathsies.internal.userdata.MathType;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.vm.LuaState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** The stored form of Mathsies' values and functions. */
final class MathsRecords {
    private static final Map<MathType, List<String>> LABELS = Arrays.stream(MathType.values())
            .collect(Collectors.toUnmodifiableMap(type -> type, MathsRecords::labelsOf));

    private MathsRecords() {}

    private static List<String> labelsOf(MathType type) {
        List<String> labels = new ArrayList<>();
        for (int index = 0; index < type.fieldCount(); index++) {
            labels.add("." + Bytes.raw(type.fieldName(index)));
        }
        return List.copyOf(labels);
    }

    static void write(LuaValue object, LuaState state, StateCapture out) {
        if (object instanceof MathFunction function) {
            out.out.startRecord(RecordKind.MATHS_FUNCTION);
            out.text(function.module());
            out.text(function.name());
            out.text(function.version().name());
            return;
        }
        MathValue value = (MathValue) object;
        MathType type = value.mathType();
        out.out.startRecord(RecordKind.MATHS_VALUE);
        out.text(type.luaName());
        List<String> labels = Objects.requireNonNull(LABELS.get(type));
        for (int index = 0; index < labels.size(); index++) {
            out.label(labels.get(index)).number(value.field(index));
        }
        if (state.metatables.mathsChanged()) {
            out.label("<metatable>").value(state.metatables.of(value));
        }
    }

    private static @Nullable MathType typeNamed(String name) {
        return Arrays.stream(MathType.values())
                .filter(type -> type.luaName().equals(name))
                .findFirst()
                .orElse(null);
    }

    static MathValue readValue(LuaState state, RecordIn in) {
        MathType type = typeNamed(in.text());
        in.check(type != null);
        MathValue value = state.mathModules().zero(Objects.requireNonNull(type));
        for (int index = 0; index < type.fieldCount(); index++) {
            value.setField(index, in.number());
        }
        if (in.hasMore()) {
            value.m_metatable = in.optional(LuaTable.class);
        }
        return value;
    }

    static MathFunction readFunction(LuaState state, RecordIn in) {
        MathFunction function = state.mathModules().function(typeNamed(in.text()), in.text(), in.text());
        in.check(function != null);
        return Objects.requireNonNull(function);
    }
}
