package dev.mathsies.internal.code;

/**
 * What a message calls a value.
 *
 * @param kind {@code local}, {@code global}, {@code field}, {@code method}, {@code upvalue} or {@code metamethod}; in Lua 5.2 also
 *     {@code constant} or {@code for iterator}
 */
public record Variable(String kind, String name) {}
