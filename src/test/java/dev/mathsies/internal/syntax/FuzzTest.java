package dev.mathsies.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.differential.Grammar;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damages random programs. Anything thrown but a {@link SyntaxError} fails the test, as does unsound code. */
class FuzzTest {
    private static final int SOURCES = Integer.getInteger("fuzz.sources", 3000);
    private static final String[] SCRAPS = ("and break do else elseif end false for function goto if in local nil not"
                    + " or repeat return then true until while .. ... == ~= <= :: ::a:: a b ( ) [ ] { } [[ ]] [=[ ]=] --"
                    + " --[[ ' \" \\ \\x \\u{ \\z \\9 0x 0b 1 .5 e+ p- LL ull i = , ; : . # - ^ \n \r \0 \u00e9")
            .split(" ", -1);

    private static List<String> sources() {
        Grammar grammar = new Grammar();
        Random random = new Random(1);
        List<String> sources = new ArrayList<>();
        for (int n = 0; n < SOURCES; n++) {
            boolean soup = n % 3 == 0;
            StringBuilder source =
                    new StringBuilder(soup ? "x=1" : grammar.generate("unit", n).text());
            for (int edits = 1 + random.nextInt(soup ? 8 : 2); edits > 0; edits--) {
                int at = soup ? source.length() : 1 + random.nextInt(source.length());
                String scrap = SCRAPS[random.nextInt(SCRAPS.length)];
                source.replace(at, at + random.nextInt(4), random.nextBoolean() ? scrap : " " + scrap + " ");
            }
            sources.add(source.toString());
        }
        return sources;
    }

    @Test
    void damagedSourceGivesSoundCodeOrASyntaxError() {
        long accepted = sources().stream()
                .map(Sources::verdict)
                .filter(Sources.OK::equals)
                .count();
        assertTrue(accepted > SOURCES / 100 && accepted < SOURCES / 2, accepted + " accepted");
    }

    @Test
    void damagedSourceGivesLuaJitsVerdict() {
        List<String> sources = sources();
        List<String> expected = Sources.verdictsOfLuaJit(sources);
        for (int n = 0; n < SOURCES; n++) {
            assertEquals(expected.get(n), Sources.verdict(sources.get(n)), sources.get(n));
        }
    }
}
