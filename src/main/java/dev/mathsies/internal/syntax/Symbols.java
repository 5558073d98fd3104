package dev.mathsies.internal.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.NotInlined;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chunk's {@link Symbol}s. */
final class Symbols {
    private static final int RECENT = 512;
    private static final int LEAST_WORTH_FORGETTING = 1 << 14;

    private final Map<String, Symbol> all = new HashMap<>();

    /** By hash, so that a word that was seen lately is found without making a string. */
    private final @Nullable Symbol[] recent = new Symbol[RECENT];

    /** Where each of those stands in the source. */
    private final int[] recentStarts = new int[RECENT];

    private final byte[] source;
    private int kept;

    Symbols(byte[] source) {
        this.source = source;
        for (int keyword = Token.AND; keyword <= Token.WHILE; keyword++) {
            intern(Token.spelling(keyword)).token = keyword;
        }
    }

    Symbol intern(String spelling) {
        Symbol found = all.get(spelling);
        if (found == null) {
            found = new Symbol(spelling);
            all.put(spelling, found);
        }
        return found;
    }

    /** The symbol of a stretch of the source, given any hash of it. */
    Symbol word(int start, int end, int hash) {
        int place = hash & (RECENT - 1);
        Symbol known = recent[place];
        if (known != null && known.length == end - start) {
            int at = start;
            int other = recentStarts[place];
            while (at < end && source[at] == source[other]) {
                at++;
                other++;
            }
            if (at == end) {
                return known;
            }
        }
        return remember(place, start, end);
    }

    @NotInlined
    private Symbol remember(int place, int start, int end) {
        Symbol found = intern(new String(source, start, end - start, ISO_8859_1));
        recent[place] = found;
        recentStarts[place] = start;
        return found;
    }

    /** Drops the symbols whose identity does not matter once there are many, as a data file may have millions. */
    void forgetUnused() {
        if (all.size() > 2 * kept + LEAST_WORTH_FORGETTING) {
            all.values().removeIf(symbol -> symbol.token == Token.NAME && !symbol.declared);
            Arrays.fill(recent, null);
            kept = all.size();
        }
    }
}
