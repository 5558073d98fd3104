package dev.mathsies.internal.value.record;

/** An object that a stored snapshot can hold. */
public interface Recordable {
    RecordKind recordKind();

    void write(RecordOut out);
}
