package dev.mathsies.internal.lib.io;

import dev.mathsies.internal.vm.LuaState;
import java.io.IOException;

/** A buffered {@link Device}: what a {@code FILE} is to C. The one buffer holds either input or output. */
final class Stream {
    enum Buffering {
        FULL,
        LINE,
        NONE
    }

    static final int BUFFER_SIZE = 8192;

    private final Device device;
    private Buffering buffering;
    private byte[] buffer = new byte[0];
    private int readAt;
    private int readEnd;
    private int unwritten;

    Stream(Device device, Buffering buffering) {
        this.device = device;
        this.buffering = buffering;
    }

    static Stream standard(LuaState state, int descriptor) {
        return new Stream(new StandardDevice(state, descriptor), Buffering.NONE);
    }

    /** The next byte, which stays unread, or -1 at the end. */
    int peek() throws IOException {
        return available() > 0 ? buffer[readAt] & 0xff : -1;
    }

    /** How many bytes can be taken now, reading more if there are none. It is 0 only at the end. */
    int available() throws IOException {
        if (readAt == readEnd) {
            if (!device.readable()) throw Errno.BAD_DESCRIPTOR.exception();
            drain();
            int count = device.read(buffer());
            readAt = 0;
            readEnd = Math.max(count, 0);
        }
        return readEnd - readAt;
    }

    /** How many available bytes come before a line feed, or -1 if there is none among them. */
    int distanceToLineFeed() {
        for (int i = readAt; i < readEnd; i++) {
            if (buffer[i] == '\n') return i - readAt;
        }
        return -1;
    }

    void take(byte[] target, int offset, int count) {
        System.arraycopy(buffer, readAt, target, offset, count);
        readAt += count;
    }

    void skip() {
        readAt++;
    }

    void write(byte[] bytes, int offset, int length) throws IOException {
        if (!device.writable()) throw Errno.BAD_DESCRIPTOR.exception();
        if (readAt < readEnd) moveTo(position());
        int urgent = urgentLength(bytes, offset, length);
        if (urgent > 0 || length > BUFFER_SIZE - unwritten) drain();
        if (urgent > 0) device.write(bytes, offset, urgent);
        if (urgent < length) {
            System.arraycopy(bytes, offset + urgent, buffer(), unwritten, length - urgent);
            unwritten += length - urgent;
        }
    }

    void flush() throws IOException {
        drain();
        device.flush();
    }

    void setBuffering(Buffering buffering) throws IOException {
        flush();
        if (device instanceof StandardDevice standard) standard.setBuffering(buffering);
        else this.buffering = buffering;
    }

    long position() throws IOException {
        drain();
        return device.position() - (readEnd - readAt);
    }

    long size() throws IOException {
        drain();
        return device.size();
    }

    void moveTo(long position) throws IOException {
        drain();
        device.seek(position);
        readAt = readEnd;
    }

    Device device() {
        return device;
    }

    void close() throws IOException {
        try {
            drain();
        } finally {
            device.close();
        }
    }

    /** How much of a write goes straight to the device. */
    private int urgentLength(byte[] bytes, int offset, int length) {
        if (buffering == Buffering.NONE || length > BUFFER_SIZE) return length;
        if (buffering == Buffering.FULL) return 0;
        int urgent = length;
        while (urgent > 0 && bytes[offset + urgent - 1] != '\n') urgent--;
        return urgent;
    }

    private void drain() throws IOException {
        int count = unwritten;
        unwritten = 0;
        if (count > 0) device.write(buffer, 0, count);
    }

    // Made on first use: most states never touch their standard files.
    private byte[] buffer() {
        if (buffer.length == 0) buffer = new byte[BUFFER_SIZE];
        return buffer;
    }
}
