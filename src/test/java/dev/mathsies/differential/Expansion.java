package dev.mathsies.differential;

import dev.mathsies.differential.Grammar.Choice;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Expands the grammar once, keeping track of the variables in scope. */
final class Expansion {
    private static final int DEEPEST_STATEMENT = 3;
    private static final int DEEPEST_EXPRESSION = 3;

    /** Large programs find no more faults than several small ones, and shrink slowly. */
    private static final int MOST_STATEMENTS = 40;

    private static final Pattern RULE = Pattern.compile("<(?!function>|outside>)[a-z]+>");
    private static final Set<String> ENDS_AT_FUNCTION = Set.of("loop", "label", "dots");

    private record Variable(String type, String name, boolean kept) {}

    private final Grammar grammar;
    private final SplittableRandom random;
    private final List<Variable> scope = new ArrayList<>();

    /** Some programs are well typed and run long; others fail often, on lines that are hard to tell. */
    private final double mistakes;

    private final double lineBreaks;
    private int names;
    private int statements;

    Expansion(Grammar grammar, long seed) {
        this.grammar = grammar;
        random = new SplittableRandom(seed);
        mistakes = new double[] {0, 0, 0.01, 0.05}[random.nextInt(4)];
        lineBreaks = random.nextInt(3) == 0 ? 0.3 : 0;
    }

    Phrase expand(String rule, int nesting, int depth) {
        boolean statement = rule.equals("stat");
        boolean shallow = statement
                ? nesting >= DEEPEST_STATEMENT || ++statements > MOST_STATEMENTS
                : depth > random.nextInt(DEEPEST_EXPRESSION + 1);
        boolean mistaken = (rule.equals("num") || rule.equals("str")) && random.nextDouble() < mistakes;
        Choice choice = choose(mistaken ? "mistake" : rule, shallow);
        int start = scope.size();
        int name = ++names;
        List<Phrase> parts = new ArrayList<>();
        for (String piece : choice.pieces()) {
            if (RULE.matcher(piece).matches()) {
                String inner = piece.substring(1, piece.length() - 1);
                parts.add(expand(inner, statement ? nesting + 1 : nesting, statement ? 0 : depth + 1));
            } else if (piece.equals("<outside>")) {
                scope.subList(start, scope.size()).clear();
            } else {
                parts.add(Phrase.of(text(piece, name)));
            }
        }
        scope.subList(start, scope.size()).removeIf(variable -> !variable.kept() || rule.equals("block"));
        return new Phrase(rule, "", parts);
    }

    private String text(String piece, int name) {
        if (piece.equals("|")) {
            return random.nextDouble() < lineBreaks ? "\n" : "";
        }
        if (piece.startsWith("@")) {
            return piece.substring(1) + name;
        }
        if (piece.startsWith("<$")) {
            List<Variable> visible = visible(piece);
            // The later of two draws, so that new variables get used.
            return visible.get(Math.max(random.nextInt(visible.size()), random.nextInt(visible.size())))
                    .name();
        }
        if (piece.equals("<function>")) {
            scope.add(new Variable("function", "", false));
        } else if (piece.startsWith("<use ") || piece.startsWith("<keep ")) {
            String[] words = piece.substring(1, piece.length() - 1).split(" ", -1);
            scope.add(new Variable(words[1], words.length > 2 ? text(words[2], name) : "", words[0].equals("keep")));
        } else if (!piece.startsWith("<?")) {
            return piece.replace(";;", "\n");
        }
        return "";
    }

    private List<Variable> visible(String piece) {
        String type = piece.substring(2, piece.length() - 1);
        List<Variable> visible = new ArrayList<>();
        for (Variable variable : scope) {
            if (variable.type().equals(type)) {
                visible.add(variable);
            } else if (variable.type().equals("function") && ENDS_AT_FUNCTION.contains(type)) {
                visible.clear();
            }
        }
        return visible;
    }

    private Choice choose(String rule, boolean shallow) {
        List<Choice> choices = grammar.rule(rule).choices();
        boolean restrict = shallow && choices.stream().anyMatch(Choice::shallow);
        List<Choice> possible = choices.stream()
                .filter(choice -> (choice.shallow() || !restrict) && isPossible(choice))
                .toList();
        if (possible.isEmpty()) {
            return new Choice(1, true, List.of(grammar.rule(rule).simplest()));
        }
        int ticket = random.nextInt(possible.stream().mapToInt(Choice::weight).sum());
        int index = 0;
        while (ticket >= possible.get(index).weight()) {
            ticket -= possible.get(index++).weight();
        }
        return possible.get(index);
    }

    private boolean isPossible(Choice choice) {
        for (String piece : choice.pieces()) {
            if ((piece.startsWith("<$") || piece.startsWith("<?"))
                    && visible(piece).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
