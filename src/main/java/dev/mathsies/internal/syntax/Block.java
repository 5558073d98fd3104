package dev.mathsies.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A block that is being parsed. Finds the label of each goto, and the loop of each break. */
final class Block {
    /** Null for the body of a function. */
    final @Nullable Block outer;

    /** How many locals are in scope as it starts. */
    final int level;

    private final Lexer lexer;
    private final @Nullable Statement loop;
    private @Nullable Map<Symbol, Statement> labels;

    /** Gotos that have no label yet, by name, oldest first. A break outside any loop waits under null. */
    private @Nullable Map<@Nullable Symbol, List<Statement>> waiting;

    Block(Lexer lexer, @Nullable Block outer, int level, @Nullable Statement loop) {
        this.lexer = lexer;
        this.outer = outer;
        this.level = level;
        this.loop = loop == null && outer != null ? outer.loop : loop;
    }

    void addGoto(Statement jump) {
        Statement earlier = labels == null ? null : labels.get(jump.name);
        if (earlier != null) {
            earlier.loops = true;
            jump.label = earlier;
        } else if (jump.name == null && loop != null) {
            jump.label = loop;
        } else {
            if (waiting == null) {
                waiting = new LinkedHashMap<>();
            }
            List<Statement> namesakes = waiting.get(jump.name);
            if (namesakes == null) {
                namesakes = new ArrayList<>();
                waiting.put(jump.name, namesakes);
            }
            namesakes.add(jump);
        }
    }

    void addLabel(Symbol name, Statement label) {
        if (labels == null) {
            labels = new HashMap<>();
        }
        Statement earlier = labels.put(name, label);
        if (earlier != null) {
            throw lexer.errorAt(
                    lexer.line,
                    lexer.lua52
                            ? "label '" + name.text + "' already defined on line " + earlier.line
                            : "duplicate label '" + name.text + "'");
        }
    }

    /** Sends the gotos that wait for a label forward to it. */
    void resolve(Symbol name, Statement label, List<Local> active) {
        List<Statement> jumps = waiting == null ? null : waiting.remove(name);
        if (jumps == null) {
            return;
        }
        for (Statement jump : jumps) {
            if (jump.level < label.level) {
                String local = active.get(jump.level).name.text;
                String problem = " jumps into the scope of local '" + local + "'";
                throw lexer.lua52
                        ? lexer.errorAt(lexer.line, "<goto " + name.text + "> at line " + jump.line + problem)
                        : lexer.errorAt(jump.line, "<goto " + name.text + ">" + problem);
            }
            jump.label = label;
        }
    }

    /** Hands the gotos that still wait to the block around this one. */
    void close() {
        if (waiting == null) {
            return;
        }
        for (List<Statement> jumps : waiting.values()) {
            for (Statement jump : jumps) {
                if (outer == null) {
                    throw homeless(jump);
                }
                jump.level = level;
                outer.addGoto(jump);
            }
        }
    }

    private SyntaxError homeless(Statement jump) {
        if (!lexer.lua52) {
            return lexer.errorAt(
                    jump.line, jump.name == null ? "no loop to break" : "undefined label '" + jump.name.text + "'");
        }
        // Lua 5.2 notices only once it has read past the function.
        lexer.next();
        return lexer.errorAt(
                lexer.line,
                jump.name == null
                        ? "<break> at line " + jump.line + " not inside a loop"
                        : "no visible label '" + jump.name.text + "' for <goto> at line " + jump.line);
    }
}
