package dev.mathsies.internal.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.text.Bytes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each view of one fixed recording. The layouts are those that {@code luajit -jp} prints. */
class ViewsTest {
    private static final Chunk CHUNK = new Chunk(
            "@mods/a.lua", "mods/a.lua", Bytes.ofRaw("1\n2\n3\n4\r\n5\n6\n7\n8\n9\n10\n11\n12\n13\n14\n"), false);
    private static final SampledFrame MAIN = new SampledFrame(null, CHUNK, 0, 14);
    private static final Map<Sample, Long> SAMPLES = Map.of(
            new Sample(List.of(new SampledFrame("f", CHUNK, 1, 2), MAIN), VmState.COMPILED, "AI"), 120L,
            new Sample(List.of(new SampledFrame("f", CHUNK, 1, 3), MAIN), VmState.LIBRARY, "AI"), 62L,
            new Sample(List.of(new SampledFrame("g", CHUNK, 11, 12), MAIN), VmState.COMPILED, "(none)"), 14L,
            new Sample(List.of(MAIN), VmState.INTERPRETED, "(none)"), 4L);

    @ParameterizedTest
    @CsvSource(delimiter = '=', quoteCharacter = '"', textBlock = """
            ""     = "91%  f| 7%  g|"
            F      = "91%  a.lua:f| 7%  a.lua:g|"
            pl     = "60%  mods/a.lua:2|31%  mods/a.lua:3| 7%  mods/a.lua:12|"
            m0i5   = "91%  f| 7%  g| 2%  a.lua:0|"
            r      = "  182  f|   14  g|"
            2      = "91%  f < a.lua:0| 7%  g < a.lua:0|"
            m50l-2 = "60%  a.lua:14 > a.lua:2|"
            s      = "91%  f|  <- 100%  a.lua:0| 7%  g|  <- 100%  a.lua:0|"
            -2s    = "100%  a.lua:0|  -> 91%  f|  ->  7%  g|"
            m10fl  = "91%  f|  -- 66%  a.lua:2|  -- 34%  a.lua:3|"
            m50lf  = "60%  a.lua:2|"
            v      = "67%  Compiled|31%  C code|"
            vf     = "67%  Compiled|  -- 90%  f|  -- 10%  g|31%  C code|  -- 100%  f|"
            z      = "91%  AI| 9%  (none)|"
            zf     = "91%  AI|  -- 100%  f| 9%  (none)|  -- 78%  g|  -- 22%  a.lua:0|"
            fz     = "91%  f|  <- 100%  AI| 7%  g|  <- 100%  (none)|"
            """)
    void ranked(String options, String expected) {
        assertEquals(expected.replace('|', '\n'), new TextReport(ProfileOptions.parse(options)).ranked(SAMPLES));
    }

    @Test
    void folded() {
        assertEquals(
                "a.lua:0;f 182\na.lua:0;g 14\na.lua:0 4\n", new TextReport(ProfileOptions.parse("G")).folded(SAMPLES));
    }

    @Test
    void annotatedExcerpts() {
        assertEquals("""

                ====== mods/a.lua ======
                      | 1
                  60% | 2
                  31% | 3
                      | 4
                      | 5
                      | 6
                @@ 9 @@
                      | 9
                      | 10
                      | 11
                   7% | 12
                      | 13
                      | 14
                """, AnnotatedSource.render(SAMPLES, ProfileOptions.parse("a")));
    }

    @Test
    void annotatedWholeFileWithCounts() {
        List<String> lines = AnnotatedSource.render(SAMPLES, ProfileOptions.parse("Ar"))
                .lines()
                .toList();
        assertEquals(16, lines.size());
        assertEquals("  120 | 2", lines.get(3));
    }

    @Test
    void namesStayText() {
        SampledFrame hostile = new SampledFrame("</script><b>", CHUNK, 1, 2);
        Map<Sample, Long> samples = Map.of(new Sample(List.of(hostile), VmState.COMPILED, "a;b\n99%  &x"), 1L);
        String page = FlameGraph.render(samples, ProfileOptions.parse("z"));
        assertTrue(page.contains("<span>&lt;/script&gt;&lt;b&gt;</span>"), page);
        assertTrue(page.contains("<span>a;b?99%  &amp;x</span>"), page);
        assertFalse(page.contains("<b>"));
        assertEquals("a,b?99%  &x;</script><b> 1\n", new TextReport(ProfileOptions.parse("zG")).folded(samples));
    }
}
