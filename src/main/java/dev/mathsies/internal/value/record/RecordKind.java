package dev.mathsies.internal.value.record;

/** The kinds of record. A snapshot stores the position of each, so new ones go at the end. */
public enum RecordKind {
    ROOT("a mod"),
    TRAILER("a mod"),
    STRING("a string"),
    /** A string that is part of a {@link #TEXT}. */
    SLICE("a string"),
    /** The array of one or more long strings. */
    TEXT("a string"),
    /** The array of a buffer, or of C data. */
    MEMORY("memory"),
    TABLE("a table"),
    CHUNK("a chunk"),
    FUNCTION("a function"),
    CLOSURE("a function"),
    UPVALUE("a variable"),
    MULTI_VALUE("a list of values"),
    MATHS_VALUE("a Mathsies value"),
    MATHS_FUNCTION("a Mathsies function"),
    COROUTINE("a coroutine"),
    WRAPPED_COROUTINE("a wrapped coroutine"),
    LUA_FRAME("a call of a Lua function"),
    JAVA_FRAME("a call of a Java function"),
    PCALL_FRAME("a protected call"),
    CONCAT_FRAME("a concatenation"),
    NEGATION_FRAME("a comparison"),
    GMATCH("a gmatch iterator"),
    FOREACHI("a foreachi iterator"),
    UNFINISHED_MODULE("an unfinished module"),
    PROXY("a userdata"),
    BUFFER("a buffer"),
    LIGHT_POINTER("a light userdata"),
    FFI("the C declarations"),
    C_SCALAR("a C number"),
    C_TYPE("a ctype"),
    C_POINTER("a C pointer"),
    C_BLOCK("C data"),
    ENTITY("an entity"),
    /** A function or an object that the libraries or the host supply, by its name. */
    PROVIDED("a Java function or object"),
    /** A function of another mod of the set. */
    REMOTE_FUNCTION("a function of another mod"),
    /** What cannot be stored. Only a snapshot in memory has these. */
    UNWRITABLE("a Java object"),
    ADJUSTING_FRAME("a call of a metamethod");

    /** What a message calls one. */
    public final String description;

    RecordKind(String description) {
        this.description = description;
    }

    /** The byte that stands for it. */
    @SuppressWarnings("EnumOrdinal") // The committed snapshot of version 1 pins the order.
    public int code() {
        return ordinal();
    }
}
