package dev.mathsies.differential;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The rules of {@code grammar.txt}, whose first lines explain its notation. */
public final class Grammar {
    private static final Pattern PIECE = Pattern.compile("<[$?a-z][^<>]*>|@[a-z]|\\||[^<@|]+|.");

    /** One way to expand a rule. */
    record Choice(int weight, boolean shallow, List<String> pieces) {}

    /** A rule, whose simplest text is null if it has none. */
    record Rule(String simplest, List<Choice> choices) {}

    private final Map<String, Rule> rules = new HashMap<>();

    public Grammar() {
        this(Oracle.LUAJIT);
    }

    Grammar(Oracle oracle) {
        List<String> lines = lines("grammar.txt");
        if (oracle == Oracle.LUA52) {
            List<String> changes = lines("grammar52.txt");
            changes.stream()
                    .filter(line -> line.startsWith("- "))
                    .forEach(line -> lines.removeIf(Pattern.compile("^[0-9].*(" + line.substring(2) + ")")
                            .asPredicate()));
            changes.stream().filter(line -> !line.startsWith("- ")).forEach(lines::add);
        }
        read(lines);
    }

    private static List<String> lines(String file) {
        return new ArrayList<>(List.of(resource(file).replaceAll("\n +", " ").split("\n", -1)));
    }

    private void read(List<String> lines) {
        List<Choice> choices = new ArrayList<>();
        for (String line : lines) {
            String[] halves = line.split(" ", 2);
            if (line.startsWith("+[")) {
                choices = rule(line.substring(2, line.length() - 1)).choices();
            } else if (line.startsWith("[")) {
                choices = new ArrayList<>();
                String simplest = halves.length == 1
                        ? null
                        : halves[1].replace("(nothing)", "").replace(";;", "\n");
                rules.put(halves[0].substring(1, halves[0].length() - 1), new Rule(simplest, choices));
            } else if (line.startsWith("* ")) {
                for (String word : halves[1].split(" +", -1)) {
                    choices.add(new Choice(1, true, List.of(word)));
                }
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                List<String> pieces = PIECE.matcher(halves.length == 1 ? "" : halves[1])
                        .results()
                        .map(MatchResult::group)
                        .toList();
                choices.add(new Choice(Integer.parseInt(halves[0].replace(".", "")), halves[0].endsWith("."), pieces));
            }
        }
    }

    /** The same seed always gives the same text. */
    public Phrase generate(String rule, long seed) {
        return new Expansion(this, seed).expand(rule, 0, 0);
    }

    Rule rule(String name) {
        Rule rule = rules.get(name);
        if (rule == null) {
            throw new IllegalArgumentException("grammar.txt has no rule '" + name + "'");
        }
        return rule;
    }

    static String resource(String name) {
        try (InputStream in = Grammar.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
