package dev.mathsies.differential;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Cuts a program down for as long as it keeps failing. */
final class Shrinker {
    private static final int MOST_CANDIDATES = 8;

    private final Grammar grammar;

    Shrinker(Grammar grammar) {
        this.grammar = grammar;
    }

    Phrase shrink(Phrase program, Predicate<Phrase> fails) {
        Phrase smaller = shrinkOnce(program, fails);
        return smaller.text().equals(program.text()) ? smaller : shrink(smaller, fails);
    }

    /** The predicate tells whether the whole program fails with a phrase in place of this one. */
    private Phrase shrinkOnce(Phrase phrase, Predicate<Phrase> fails) {
        for (Phrase candidate : candidates(phrase)) {
            if (fails.test(candidate)) {
                return shrinkOnce(candidate, fails);
            }
        }
        Phrase current = phrase;
        // From the end, so that uses go before their declarations.
        for (int i = phrase.parts().size() - 1; i >= 0; i--) {
            Phrase around = current;
            int index = i;
            current = around.with(i, shrinkOnce(around.parts().get(i), part -> fails.test(around.with(index, part))));
        }
        return current;
    }

    private List<Phrase> candidates(Phrase phrase) {
        if (phrase.rule().isEmpty()) {
            return List.of();
        }
        Stream<Phrase> simplest = Stream.of(grammar.rule(phrase.rule()).simplest())
                .filter(Objects::nonNull)
                .map(Phrase::of);
        Stream<Phrase> inner = phrase.descendants()
                .filter(part -> part.rule().equals(phrase.rule())
                        || (phrase.rule().equals("stat") && part.rule().equals("block")))
                .limit(MOST_CANDIDATES);
        int length = phrase.text().length();
        return Stream.concat(simplest, inner)
                .filter(candidate -> candidate.text().length() < length)
                .sorted(Comparator.comparingInt(candidate -> candidate.text().length()))
                .toList();
    }
}
