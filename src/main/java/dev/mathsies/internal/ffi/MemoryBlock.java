package dev.mathsies.internal.ffi;

import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.TypeTable;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Sizes;
import dev.mathsies.internal.value.journal.Journal;
import dev.mathsies.internal.value.journal.Pages;
import dev.mathsies.internal.value.journal.Rewindable;
import dev.mathsies.internal.value.record.RecordIn;
import dev.mathsies.internal.value.record.RecordKind;
import dev.mathsies.internal.value.record.RecordOut;
import dev.mathsies.internal.vm.NumberStruct;
import dev.mathsies.internal.vm.gc.Marker;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;

/** A struct, array, complex number or vector together with its memory. Every access to memory is checked here. */
final class MemoryBlock extends Addressable implements Rewindable {
    /** This object and the header of its array. */
    static final int OVERHEAD = 48;

    private static final int EXTRAS_BYTES = 32;
    private static final int LINK_BYTES = 32;
    private static final int SLOT = TypeTable.POINTER_SIZE;

    /** A block with more bytes than this is logged for snapshots a page at a time. */
    private static final int MOST_LOGGED_WHOLE = 512;

    /** What few blocks need, kept apart so that a small struct stays small. */
    private static final class Extras {
        long address = -1;
        boolean isReadOnly;
        boolean isBorrowed;
        boolean isFreed;

        /** The function whose address this is. */
        @Nullable
        CFunction function;

        /** For each eight bytes, the pointer last stored starting there. */
        @Nullable
        Link @Nullable [] links;

        Extras copy(boolean withLinks) {
            Extras copy = new Extras();
            copy.address = address;
            copy.isReadOnly = isReadOnly;
            copy.isBorrowed = isBorrowed;
            copy.isFreed = isFreed;
            copy.function = function;
            copy.links = withLinks && links != null ? links.clone() : links;
            return copy;
        }
    }

    /** A stored pointer's target. It counts only while the bytes at its position still hold its address. */
    private record Link(int position, long address, MemoryBlock target) {}

    /** Empty once the block is freed, so that every later access fails its bounds check. */
    byte[] bytes;

    private @Nullable Extras extras;

    /** The epoch in which it was made or last logged whole. */
    private int stamp;

    private @Nullable Pages pages;

    MemoryBlock(CType type, byte[] bytes) {
        super(type);
        this.bytes = bytes;
        stamp = type.ffi.journal.epoch;
    }

    /** Zeroed memory, charged to the state. */
    static MemoryBlock allocate(CType type, int size) {
        type.ffi.allocate(OVERHEAD + (long) size);
        return new MemoryBlock(type, new byte[size]);
    }

    /** The target of NULL, and of any pointer made from a number that is no block's address. */
    static MemoryBlock nowhere(CType type) {
        MemoryBlock block = new MemoryBlock(type, new byte[0]);
        block.extras().address = 0;
        return block;
    }

    /** Memory that belongs to a {@code string.buffer}, and that other blocks may stand for too. */
    static MemoryBlock borrowed(CType type, byte[] bytes) {
        MemoryBlock block = new MemoryBlock(type, bytes);
        block.extras().isBorrowed = true;
        block.stamp = 0;
        return block;
    }

    /** What pointers to a function of the C library lead to. */
    static MemoryBlock codeOf(CType type, CFunction function) {
        MemoryBlock block = allocate(type, 0);
        block.extras().function = function;
        return block;
    }

    @Nullable
    CFunction function() {
        return extras == null ? null : extras.function;
    }

    void free() {
        beforeWrite(0, 0);
        bytes = new byte[0];
        extras().links = null;
        extras().isFreed = true;
    }

    boolean isFreed() {
        return extras != null && extras.isFreed;
    }

    /** Forbids writes. This is for a copy of a Lua string or vector, where a write would not reach the original. */
    MemoryBlock readOnly() {
        extras().isReadOnly = true;
        return this;
    }

    @Override
    MemoryBlock block() {
        return this;
    }

    @Override
    long offset() {
        return 0;
    }

    private Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }

    /** The block's address. It is allotted on first use, so it depends only on what the script has done. */
    long baseAddress() {
        if (extras == null || extras.address < 0) {
            beforeWrite(0, 0);
            extras().address = type.ffi.addresses.reserve(bytes.length, type.alignment());
        }
        return extras().address;
    }

    /** The address, for a script that will hold it as a number and may turn it back into a pointer. */
    long exposeAddress() {
        long address = baseAddress();
        if (this != type.ffi.nowhere) {
            type.ffi.addresses.expose(address, this);
        }
        return address;
    }

    private boolean holds(long offset, int size) {
        return offset >= 0 && offset <= bytes.length - size;
    }

    private boolean isReadOnly() {
        return extras != null && extras.isReadOnly;
    }

    /** The offset as an index, if that many bytes lie there. */
    int check(long offset, int size) {
        if (!holds(offset, size)) {
            throw outside(offset, size);
        }
        return (int) offset;
    }

    int checkWritable(long offset, int size) {
        if (isReadOnly()) {
            throw Failures.constantLocation();
        }
        int start = check(offset, size);
        beforeWrite(start, size);
        return start;
    }

    /** The write barrier, for some bytes, their links and the block's own fields. */
    private void beforeWrite(int start, int size) {
        if (stamp < type.ffi.journal.epoch) {
            log(start, size);
        }
    }

    private void log(int start, int size) {
        Journal journal = type.ffi.journal;
        boolean isBorrowed = extras != null && extras.isBorrowed;
        if (pages == null && !isBorrowed && bytes.length <= MOST_LOGGED_WHOLE) {
            stamp = journal.log(this, stamp);
            return;
        }
        if (pages == null) {
            pages = new Pages(journal);
            pages.wholeStamp = stamp;
        }
        pages.beforeHeader(this);
        // A buffer's array has its own stamps, whichever block stands for it.
        (isBorrowed ? journal.pagesOf(bytes) : pages).beforeElements(0, bytes, start, start + size);
        if (extras != null && extras.links != null) {
            pages.beforeElements(1, extras.links, start / SLOT, (start + size + SLOT - 1) / SLOT);
        }
    }

    @Override
    public Runnable checkpoint() {
        boolean whole = pages == null;
        int oldStamp = stamp;
        byte[] oldBytes = bytes;
        byte[] contents = Arrays.copyOf(bytes, whole ? bytes.length : 0);
        Extras oldExtras = extras == null ? null : extras.copy(whole);
        return () -> {
            stamp = oldStamp;
            bytes = oldBytes;
            extras = oldExtras;
            System.arraycopy(contents, 0, oldBytes, 0, contents.length);
        };
    }

    Failure outside(long offset, long size) {
        if (isFreed()) {
            return new Failure("attempt to access memory that was freed");
        }
        if (this != type.ffi.nowhere) {
            return new Failure("attempt to access " + size + (size == 1 ? " byte" : " bytes") + " at offset " + offset
                    + ", outside the " + bytes.length + " bytes of '" + type + "'");
        }
        return new Failure(
                offset >= 0 && offset < AddressSpace.NULL_PAGE
                        ? "attempt to access memory through a NULL pointer"
                        : "attempt to access memory at " + AddressSpace.format(offset) + ", where there is no C data");
    }

    /** The number at an offset, or NaN if the offset is outside the block. */
    double readNumber(int format, long offset, int size) {
        return holds(offset, size) ? Numbers.read(format, bytes, (int) offset) : Double.NaN;
    }

    /** Writes a number, or returns false if the offset is outside the block or the block is read-only. */
    boolean writeNumber(int format, long offset, int size, double value) {
        if (!holds(offset, size) || isReadOnly()) {
            return false;
        }
        beforeWrite((int) offset, size);
        Numbers.write(format, bytes, (int) offset, value);
        return true;
    }

    /** Notes the target of the pointer whose address has just been written at a position. */
    void link(int position, long address, MemoryBlock target) {
        @Nullable Link[] links = extras == null ? null : extras.links;
        if (target == type.ffi.nowhere) {
            if (links != null) {
                links[position / SLOT] = null;
            }
            return;
        }
        if (links == null) {
            type.ffi.allocate((long) Sizes.REFERENCE * (bytes.length / SLOT));
            links = new Link[bytes.length / SLOT];
            extras().links = links;
        }
        if (links[position / SLOT] == null) {
            type.ffi.allocate(LINK_BYTES);
        }
        links[position / SLOT] = new Link(position, address, target);
    }

    /** The block that the pointer at a position was made from, if the address there has not changed since. */
    @Nullable
    MemoryBlock linked(int position, long address) {
        Link link = extras == null || extras.links == null ? null : extras.links[position / SLOT];
        return link != null && link.address == address ? link.target : null;
    }

    void fill(long offset, int size, byte value) {
        int start = checkWritable(offset, size);
        type.ffi.workOnBytes(size);
        Arrays.fill(bytes, start, start + size, value);
        unlink(start, size);
    }

    /** Copies bytes, and the targets of the pointers among them. The two ranges may overlap. */
    void copy(long offset, MemoryBlock source, long sourceOffset, int size) {
        int start = checkWritable(offset, size);
        int from = source.check(sourceOffset, size);
        type.ffi.workOnBytes(size);
        @Nullable Link[] moved = source.linksAround(from, size);
        System.arraycopy(source.bytes, from, bytes, start, size);
        unlink(start, size);
        if (moved != null) {
            for (Link link : moved) {
                if (link != null && link.position >= from && link.position + SLOT <= from + size) {
                    link(link.position - from + start, link.address, link.target);
                }
            }
        }
    }

    /** Copies the start of a string, or all of it and the zero that C sees after it. */
    void copy(long offset, LuaString text, int size) {
        int start = checkWritable(offset, size);
        type.ffi.workOnBytes(size);
        System.arraycopy(text.m_bytes, text.m_offset, bytes, start, Math.min(size, text.m_length));
        if (size > text.m_length) {
            bytes[start + text.m_length] = 0;
        }
        unlink(start, size);
    }

    /** A copy for Lua, charged to the state. */
    byte[] slice(long offset, int size) {
        int start = check(offset, size);
        type.ffi.allocate(Sizes.STRING + (long) size);
        type.ffi.workOnBytes(size);
        return Arrays.copyOfRange(bytes, start, start + size);
    }

    /** The number of bytes before the next zero. */
    int lengthOfText(long offset) {
        int start = check(offset, 1);
        int end = start;
        while (end < bytes.length && bytes[end] != 0) {
            end++;
        }
        type.ffi.workOnBytes(end - start);
        return check(end, 1) - start;
    }

    private @Nullable Link @Nullable [] linksAround(int start, int size) {
        if (extras == null || extras.links == null) {
            return null;
        }
        type.ffi.work(size / SLOT);
        return Arrays.copyOfRange(extras.links, start / SLOT, (start + size) / SLOT);
    }

    /** Lets go of the pointers that lay wholly in a range. */
    private void unlink(int start, int size) {
        @Nullable Link[] links = extras == null ? null : extras.links;
        for (int slot = start / SLOT; links != null && slot < (start + size) / SLOT; slot++) {
            Link link = links[slot];
            if (link != null && link.position >= start && link.position + SLOT <= start + size) {
                links[slot] = null;
            }
        }
    }

    @Override
    public void trace(Marker marker) {
        boolean isCounted = extras != null && extras.isBorrowed && !marker.isFirstVisit(bytes);
        marker.count(OVERHEAD + (isCounted ? 0L : bytes.length) + (extras == null ? 0 : EXTRAS_BYTES));
        if (extras != null && extras.links != null) {
            marker.count((long) Sizes.REFERENCE * extras.links.length);
            for (Link link : extras.links) {
                if (link != null) {
                    marker.count(LINK_BYTES);
                    marker.visit(link.target);
                }
            }
        }
    }

    @Override
    public RecordKind recordKind() {
        return RecordKind.C_BLOCK;
    }

    @Override
    public void write(RecordOut out) {
        out.label("<ctype>").whole(type.id);
        out.flag(this == type.ffi.nowhere);
        // Only so that a diff names the field.
        CMember[] fields = type.body == null || isFreed() ? null : type.body.numberFields;
        out.whole(fields == null ? 0 : fields.length);
        for (int at = 0; fields != null && at < fields.length; at++) {
            out.label("." + fields[at].name).number(Numbers.read(fields[at].format, bytes, fields[at].offset));
        }
        out.memory(bytes);
        for (int slot = 0; extras != null && extras.links != null && slot < extras.links.length; slot++) {
            Link link = extras.links[slot];
            if (link != null) {
                out.whole(link.position);
                out.whole(link.address);
                out.label("<pointer at byte " + link.position + ">").value(link.target);
            }
        }
        out.details();
        if (extras != null) {
            out.whole(extras.address);
            out.flag(extras.isReadOnly);
            out.flag(extras.isBorrowed);
            out.flag(extras.isFreed);
            out.flag(extras.links != null);
            out.text(extras.function == null ? "" : extras.function.name());
        }
    }

    static MemoryBlock read(CType type, RecordIn in) {
        if (in.flag()) {
            return type.ffi.nowhere;
        }
        for (int fields = in.count(); fields > 0; fields--) {
            in.number();
        }
        MemoryBlock block = new MemoryBlock(type, in.memory());
        in.check((type.kind == CType.Kind.STRUCT || type.kind == CType.Kind.FUNCTION || type.hasElements())
                && block.bytes.length >= type.size());
        in.later(() -> block.readExtras(in));
        return block;
    }

    private void readExtras(RecordIn in) {
        while (in.hasMore()) {
            in.charge(extras == null || extras.links == null ? bytes.length / 2 : 0);
            link(in.whole(0, bytes.length - SLOT), in.whole(), in.value(MemoryBlock.class));
        }
        in.details();
        if (in.hasMore()) {
            Extras own = extras();
            own.address = in.whole();
            own.isReadOnly = in.flag();
            own.isBorrowed = in.flag();
            own.isFreed = in.flag();
            if (in.flag() && own.links == null) {
                in.charge(bytes.length / 2);
                own.links = new Link[bytes.length / SLOT];
            }
            own.function = type.ffi.function(in.text());
            stamp = own.isBorrowed ? 0 : stamp;
        }
    }

    @Override
    public @Nullable NumberStruct asNumberStruct() {
        return NumberStructs.describe(this);
    }
}
