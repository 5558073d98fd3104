package dev.mathsies.internal.syntax;

import dev.mathsies.differential.LuaJit;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.text.Bytes;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the front end's tests share. */
final class Sources {
    static final String OK = "ok";

    private static final Pattern REPEAT = Pattern.compile("\\{(\\d+)\\*([^}]*)}");

    private Sources() {}

    static Prototype compile(String source) {
        return FrontEnd.compile(Bytes.ofRaw(source), "=s");
    }

    /** The message, or {@link #OK} if the source gives sound code. */
    static String verdict(String source) {
        try {
            CodeRules.check(compile(source));
            return OK;
        } catch (SyntaxError e) {
            return e.getMessage();
        }
    }

    static List<String> verdictsOfLuaJit(List<String> sources) {
        LuaJit.assumeInstalled();
        return LuaJit.ask("return select(2, load(..., '=s')) or 'ok'", sources);
    }

    /** Makes {@code a1,a2,a3,} of <code>{3*a#,}</code>. */
    static String expand(String pattern) {
        return REPEAT.matcher(pattern)
                .replaceAll(match -> Matcher.quoteReplacement(IntStream.rangeClosed(1, Integer.parseInt(match.group(1)))
                        .mapToObj(n -> match.group(2).replace("#", Integer.toString(n)))
                        .collect(Collectors.joining())));
    }
}
