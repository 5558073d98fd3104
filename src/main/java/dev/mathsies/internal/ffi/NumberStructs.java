package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.NumberStruct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts structs of numbers to and from the form that saves hold. */
final class NumberStructs {
    private NumberStructs() {}

    static @Nullable NumberStruct describe(MemoryBlock block) {
        if (block.type.body == null || block.type.body.numberFields == null) {
            return null;
        }
        String name = nameOf(block.type.plain);
        List<String> fields = fieldsOf(block.type);
        if (name.isEmpty() && find(block.type.ffi, name, fields) != block.type.plain) {
            // It would come back as the other type, with that one's metatable.
            return null;
        }
        List<Double> values = new ArrayList<>();
        for (CMember field : block.type.body.numberFields) {
            values.add(Numbers.read(field.format, block.bytes, field.offset));
        }
        return new NumberStruct(name, fields, values);
    }

    private static String nameOf(CType type) {
        return type.body().tag.isEmpty() ? type.ffi.scope.typedefOf(type) : "struct " + type.body().tag;
    }

    private static List<String> fieldsOf(CType type) {
        CMember[] fields = type.body == null ? null : type.body.numberFields;
        return fields == null
                ? List.of()
                : Arrays.stream(fields).map(field -> field.name).toList();
    }

    private static @Nullable CType find(Ffi ffi, String name, List<String> fields) {
        return ffi.types.first(candidate -> candidate == candidate.plain
                && candidate.kind == CType.Kind.STRUCT
                && fieldsOf(candidate).equals(fields)
                && nameOf(candidate).equals(name));
    }

    static @Nullable Cdata make(Ffi ffi, NumberStruct struct) {
        CType type = find(ffi, struct.type(), struct.fields());
        if (type == null || struct.fields().isEmpty()) {
            return null;
        }
        MemoryBlock block = MemoryBlock.allocate(type, type.size());
        CMember[] fields = Objects.requireNonNull(type.body().numberFields);
        for (int at = 0; at < fields.length; at++) {
            Numbers.write(
                    fields[at].format,
                    block.bytes,
                    fields[at].offset,
                    struct.values().get(at));
        }
        return block;
    }
}
