package dev.mathsies.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A piece of a generated program: plain text, or a rule with the parts that it expanded to.
 *
 * @param rule empty for plain text
 */
public record Phrase(String rule, String literal, List<Phrase> parts) {
    static Phrase of(String literal) {
        return new Phrase("", literal, List.of());
    }

    public String text() {
        StringBuilder text = new StringBuilder();
        appendTo(text);
        return text.toString();
    }

    private void appendTo(StringBuilder text) {
        text.append(literal);
        parts.forEach(part -> part.appendTo(text));
    }

    Stream<Phrase> descendants() {
        return parts.stream().flatMap(part -> Stream.concat(Stream.of(part), part.descendants()));
    }

    Phrase with(int index, Phrase part) {
        List<Phrase> changed = new ArrayList<>(parts);
        changed.set(index, part);
        return new Phrase(rule, literal, changed);
    }
}
