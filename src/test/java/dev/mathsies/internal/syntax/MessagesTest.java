package dev.mathsies.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.internal.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessagesTest {
    private record Row(String written, String source, String message) {}

    private static List<Row> rows() throws IOException {
        try (InputStream in = MessagesTest.class.getResourceAsStream("messages.tsv")) {
            return new String(in.readAllBytes(), ISO_8859_1)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\t", -1))
                    .map(cells -> new Row(cells[0], Sources.expand(decode(cells[0])), decode(cells[1])))
                    .toList();
        }
    }

    private static String decode(String cell) {
        return URLDecoder.decode(cell.replace("+", "%2B"), ISO_8859_1);
    }

    @Test
    void messagesAreTheRecordedOnes() throws IOException {
        assertAll(rows().stream()
                .map(row -> () -> assertEquals(row.message(), Sources.verdict(row.source()), row.written())));
    }

    @Test
    void luaJitGivesTheRecordedMessages() throws IOException {
        List<Row> rows = rows();
        assertEquals(
                rows.stream().map(Row::message).toList(),
                Sources.verdictsOfLuaJit(rows.stream().map(Row::source).toList()));
    }

    @Test
    void utf16IsNamed() {
        for (String encoding : List.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM")) {
            String saved = new String("print(1)".getBytes(Charset.forName(encoding)), ISO_8859_1);
            assertEquals("s:1: cannot load UTF-16 text (save the file as UTF-8)", Sources.verdict(saved), encoding);
        }
    }

    @Test
    void bytecodeIsNamed() {
        String message = "s: cannot load incompatible bytecode (LuaJIT bytecode does not run here; use the source)";
        assertEquals(message, Sources.verdict("\033LJ\2\0"));
        assertEquals(message, Sources.verdict("#!/usr/bin/luajit\n\033LJ\2\0"));
        assertEquals("s: cannot load incompatible bytecode", Sources.verdict("\033LuaQ"));
    }

    @Test
    void theErrorValueKeepsItsBytes() {
        SyntaxError error = assertThrows(SyntaxError.class, () -> Sources.compile("return 1 \u00e9"));
        assertEquals(Bytes.ofRaw("s:1: '<eof>' expected near '\u00e9'"), error.getMessageObject());
    }

    @Test
    void longChunkNamesAreShortened() {
        assertEquals("x".repeat(59), FrontEnd.shortName("=" + "x".repeat(100)));
        assertEquals("x".repeat(59), FrontEnd.shortName("@" + "x".repeat(59)));
        assertEquals("..." + "x".repeat(55) + "y", FrontEnd.shortName("@" + "x".repeat(59) + "y"));
        assertEquals("[string \"" + "x".repeat(48) + "\"]", FrontEnd.shortName("x".repeat(48)));
        assertEquals("[string \"" + "x".repeat(45) + "...\"]", FrontEnd.shortName("x".repeat(49)));
        assertEquals("[string \"ab...\"]", FrontEnd.shortName("ab\ncd"));
        assertEquals("[string \"\"]", FrontEnd.shortName(""));
    }
}
