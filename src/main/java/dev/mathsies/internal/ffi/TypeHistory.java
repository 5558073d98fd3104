package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordOut;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.lang3.EnumUtils;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/**
 * How a state's C types came to be. A stored snapshot holds this in place of the types, and its reader does it all
 * again. So every type gets its old number, and no forged one can have a layout that the parser would not make.
 */
public final class TypeHistory implements Rewindable {
    /** What made types. A snapshot stores the name of each. */
    public enum Cause {
        DECLARATIONS,
        TYPE_NAME,
        MATHS,
        POINTER,
        REFERENCE,
        ARRAY
    }

    /** Each argument is raw text, an int or a type. */
    private record Event(Cause cause, List<Object> arguments) {}

    private final Ffi ffi;
    private final List<Event> events = new ArrayList<>();

    /** Whether an event is under way, whose own types need none. It starts true, for the predefined types. */
    boolean isBusy = true;

    TypeHistory(Ffi ffi) {
        this.ffi = ffi;
    }

    /** Does work that may make types or names, and notes it if it does, even if it then fails. */
    public <T> T during(Cause cause, List<Object> arguments, Supplier<T> work) {
        if (isBusy) {
            return work.get();
        }
        long before = ffi.types.bytes();
        isBusy = true;
        try {
            return work.get();
        } finally {
            isBusy = false;
            if (ffi.types.bytes() != before) {
                events.add(new Event(cause, arguments));
                // The entries have paid for a text of ordinary length, but this keeps even one of long comments.
                long length = arguments.stream()
                        .mapToLong(argument -> argument instanceof String text ? text.length() : 0)
                        .sum();
                ffi.types.count(Math.max(0, length - (ffi.types.bytes() - before)));
            }
        }
    }

    /** Notes a type that has been derived from another, by indexing or a conversion. */
    public void noteDerived(CType type) {
        if (!isBusy) {
            Cause cause = switch (type.kind) {
                case POINTER -> Cause.POINTER;
                case REFERENCE -> Cause.REFERENCE;
                case ARRAY -> Cause.ARRAY;
                default -> throw new IllegalStateException("only the parser may make a " + type);
            };
            events.add(new Event(cause, List.of(type.element())));
        }
    }

    void write(RecordOut out) {
        out.whole(events.size());
        for (Event event : events) {
            out.text(event.cause.name());
            out.whole(event.arguments.size());
            for (Object argument : event.arguments) {
                out.flag(argument instanceof CType);
                if (argument instanceof String text) {
                    out.text(text);
                } else {
                    out.whole(argument instanceof CType type ? type.id : (Integer) argument);
                }
            }
        }
        out.whole(ffi.types.bytes());
    }

    void replay(RecordIn in) {
        for (int left = in.count(); left > 0; left--) {
            Cause cause = EnumUtils.getEnum(Cause.class, in.text());
            in.check(cause != null);
            List<Object> arguments = new ArrayList<>();
            for (int count = in.count(); count > 0; count--) {
                arguments.add(in.flag() ? readType(in) : readArgument(in));
            }
            in.check(!arguments.isEmpty());
            long before = ffi.types.bytes();
            replay(Objects.requireNonNull(cause), arguments.get(0), arguments.subList(1, arguments.size()), in);
            in.charge(ffi.types.bytes() - before);
        }
        in.check(in.whole() == ffi.types.bytes());
    }

    private static Object readArgument(RecordIn in) {
        LuaValue argument = in.value();
        if (argument instanceof LuaString text) {
            in.charge(text.m_length);
            return Bytes.raw(text);
        }
        return argument.toint();
    }

    private void replay(Cause cause, Object subject, List<Object> parameters, RecordIn in) {
        boolean isDerived = cause == Cause.POINTER || cause == Cause.REFERENCE || cause == Cause.ARRAY;
        in.check(isDerived == (subject instanceof CType));
        try {
            switch (cause) {
                case DECLARATIONS -> ffi.declarations.declare(Bytes.ofRaw(subject.toString()), parameters);
                case TYPE_NAME -> ffi.declarations.type(Bytes.ofRaw(subject.toString()), parameters);
                case MATHS -> ffi.maths.type(subject.toString());
                case POINTER -> ffi.types.pointerTo((CType) subject);
                case REFERENCE -> ffi.types.referenceTo((CType) subject);
                case ARRAY -> ffi.types.arrayOf((CType) subject, CType.UNKNOWN_SIZE, false);
            }
        } catch (Failure failedBefore) {
            // A text that fails half way still uses up numbers. The total is checked at the end.
        }
    }

    CType readType(RecordIn in) {
        CType type = ffi.types.withId(in.whole(0, Integer.MAX_VALUE));
        in.check(type != null);
        return Objects.requireNonNull(type);
    }

    @Override
    public Runnable checkpoint() {
        return Rewindable.checkpointOf(events);
    }
}
