package dev.mathsies.internal.vm;

/**
 * {@link Cdata#readNumber} and {@link Cdata#writeNumber} for one name. They work on any value, and are fastest on one
 * of the type that the field was found in.
 */
public interface NumberField {
    double read(Cdata value);

    boolean write(Cdata value, double number);
}
