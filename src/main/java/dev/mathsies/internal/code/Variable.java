package dev.mathsies.internal.code;

/**
 * What a message calls a value.
 *
 * @param kind {@code local}, {@code global}, {@code field}, {@code method}, {@code upvalue} or {@code metamethod}
 */
public record Variable(String kind, String name) {}
