package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.value.Failure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** The C library's allocator, and its functions on counted bytes. */
final class CMemory {
    private static final int ENOMEM = 12;

    /** The longest array that every JVM can make. */
    private static final int LARGEST_BLOCK = Integer.MAX_VALUE - 16;

    private CMemory() {}

    static CFunction.@Nullable Body find(String name) {
        return switch (name) {
            case "malloc" -> call -> allocate(call, call.size(0));
            case "calloc" -> call -> allocate(call, (long) ((double) call.size(0) * (double) call.size(1)));
            case "realloc" -> CMemory::reallocate;
            case "free" -> CMemory::free;
            case "memcpy", "memmove" -> call -> copy(call.pointer(0), call.pointer(1), call.sizeAt(call.pointer(0), 2));
            case "mempcpy" -> call -> copyToEnd(call, call.sizeAt(call.pointer(0), 2));
            case "memccpy" -> CMemory::copyThroughByte;
            case "memset" -> call -> fill(call.pointer(0), call.sizeAt(call.pointer(0), 2), call.integer(1));
            case "bzero" -> call -> fill(call.pointer(0), call.sizeAt(call.pointer(0), 1), 0);
            case "memcmp", "bcmp" -> CMemory::compare;
            case "memchr" -> call -> search(call, false);
            case "memrchr" -> call -> search(call, true);
            case "memmem" ->
                call -> locate(
                        call,
                        call.pointer(0),
                        call.sizeAt(call.pointer(0), 1),
                        call.pointer(2),
                        call.sizeAt(call.pointer(2), 3));
            default -> null;
        };
    }

    /** Zeroed memory that lives until it is freed, so that a leak counts against the memory limit. */
    static Pointer allocate(CCall call, long size) {
        Ffi ffi = call.ffi;
        if (size > LARGEST_BLOCK) {
            ffi.errno = ENOMEM;
            return call.nullPointer();
        }
        ffi.allocate(Ffi.HEAP_ENTRY_BYTES);
        ffi.workOnBytes((int) size);
        MemoryBlock block =
                MemoryBlock.allocate(ffi.types.arrayOf(ffi.types.uint8, CType.UNKNOWN_SIZE, false), (int) size);
        ffi.heap.store(block, LuaValue.TRUE);
        return new Pointer(ffi.types.voidPointer, block, 0);
    }

    private static LuaValue reallocate(CCall call) {
        Pointer old = call.pointer(0);
        long size = call.size(1);
        if (call.isNull(old)) {
            return allocate(call, size);
        }
        if (size == 0) {
            return free(call);
        }
        int kept = (int) Math.min(size, allocated(call, old).bytes.length);
        Pointer moved = allocate(call, size);
        if (!call.isNull(moved)) {
            copy(moved, old, kept);
            free(call);
        }
        return moved;
    }

    private static LuaValue free(CCall call) {
        Pointer pointer = call.pointer(0);
        if (!call.isNull(pointer)) {
            call.ffi.heap.store(allocated(call, pointer), LuaValue.NIL);
            pointer.block().free();
        }
        return call.nullPointer();
    }

    private static MemoryBlock allocated(CCall call, Pointer pointer) {
        if (pointer.block().isFreed()) {
            throw new Failure("attempt to free memory that was already freed");
        }
        if (pointer.offset() != 0 || call.ffi.heap.lookup(pointer.block()).isnil()) {
            throw new Failure("attempt to free a pointer that malloc did not return");
        }
        return pointer.block();
    }

    static Pointer copy(Pointer to, Pointer from, int size) {
        if (size > 0) {
            to.block().copy(to.offset(), from.block(), from.offset(), size);
        }
        return to;
    }

    private static Pointer copyToEnd(CCall call, int size) {
        return call.advance(copy(call.pointer(0), call.pointer(1), size), size);
    }

    private static LuaValue copyThroughByte(CCall call) {
        long last = call.integer(2) & 0xff;
        Pointer from = call.pointer(1);
        long most = call.size(3);
        for (int at = 0; at < most; at++) {
            if (call.byteAt(from, at) == last) {
                return copyToEnd(call, at + 1);
            }
        }
        copy(call.pointer(0), from, (int) most);
        return call.nullPointer();
    }

    static Pointer fill(Pointer to, int size, long value) {
        if (size > 0) {
            to.block().fill(to.offset(), size, (byte) value);
        }
        return to;
    }

    private static LuaValue compare(CCall call) {
        Pointer left = call.pointer(0);
        Pointer right = call.pointer(1);
        int size = Math.min(call.sizeAt(left, 2), call.sizeAt(right, 2));
        int at = mismatch(call, left, right, size);
        return call.whole(at < 0 ? 0 : call.byteAt(left, at) - call.byteAt(right, at));
    }

    /** Where two checked ranges first differ, or -1. */
    private static int mismatch(CCall call, Pointer left, Pointer right, int size) {
        int from = (int) left.offset();
        int other = (int) right.offset();
        int at = size == 0
                ? -1
                : Arrays.mismatch(left.block().bytes, from, from + size, right.block().bytes, other, other + size);
        call.ffi.work(1);
        call.ffi.workOnBytes(at < 0 ? size : at);
        return at;
    }

    private static LuaValue search(CCall call, boolean backwards) {
        Pointer start = call.pointer(0);
        long wanted = call.integer(1) & 0xff;
        long size = call.size(2);
        for (long done = 0; done < size; done++) {
            long at = backwards ? size - 1 - done : done;
            if (call.byteAt(start, at) == wanted) {
                return call.advance(start, at);
            }
        }
        return call.nullPointer();
    }

    /** The first place where one checked range occurs in another, or NULL. */
    static Pointer locate(CCall call, Pointer text, int textSize, Pointer wanted, int wantedSize) {
        for (int at = 0; at <= textSize - wantedSize; at++) {
            if (mismatch(call, call.advance(text, at), wanted, wantedSize) < 0) {
                return call.advance(text, at);
            }
        }
        return call.nullPointer();
    }
}
