package dev.mathsies.internal.syntax;

import dev.mathsies.internal.code.Chunk;
import dev.mathsies.internal.code.Prototype;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The variables of a function that is being parsed, and LuaJIT's limits on its size. */
final class Scope {
    private static final int MOST_LOCALS = 200;
    private static final int MOST_UPVALUES = 60;
    private static final int MOST_SLOTS = 249;
    private static final int LONGEST_JUMP = 32_767;
    private static final int MOST_UPVALUES_IN_52 = 255;
    private static final int LONGEST_JUMP_IN_52 = 131_071;

    final @Nullable Scope outer;
    final int firstLine;
    final List<Local> active = new ArrayList<>();
    final List<Prototype.UpvalueSource> captures = new ArrayList<>();
    final List<Prototype> children = new ArrayList<>();

    /** The register of the extra arguments, or -1. */
    int pack = -1;

    /** How many registers the locals in scope take, counting the hidden ones for {@code ...} and for loop cursors. */
    int registers;

    /** How many registers LuaJIT would be using, so that we refuse the expressions that it refuses. */
    int slots;

    /** A lower bound on the instructions that LuaJIT would have made, for refusing the jumps that it finds too long. */
    int size;

    private final Lexer lexer;
    private final List<Local> upvalues = new ArrayList<>();

    Scope(Lexer lexer, @Nullable Scope outer, int firstLine) {
        this.lexer = lexer;
        this.outer = outer;
        this.firstLine = firstLine;
    }

    /** Adds a local to those of one declaration, which come into scope later. */
    void declare(Symbol name, List<Local> declared) {
        if (active.size() + declared.size() >= MOST_LOCALS) {
            throw tooMany(MOST_LOCALS, "local variables");
        }
        name.declared = true;
        declared.add(new Local(name, this));
    }

    void activate(List<Local> declared) {
        for (int i = 0; i < declared.size(); i++) {
            Local local = declared.get(i);
            local.register = registers++;
            local.shadowed = local.name.local;
            local.name.local = local;
            active.add(local);
        }
        slots = active.size();
    }

    /** Ends the scope of all but the first {@code level} locals. */
    void leave(int level) {
        while (active.size() > level) {
            Local local = active.remove(active.size() - 1);
            local.name.local = local.shadowed;
            registers = local.register;
        }
        slots = level;
    }

    /** Gives a main function of Lua 5.2 its one upvalue. */
    void declareEnvironment() {
        Symbol name = lexer.intern(Chunk.ENVIRONMENT);
        name.declared = true;
        name.local = new Local(name, new Scope(lexer, null, 0));
        upvalues.add(name.local);
        captures.add(new Prototype.UpvalueSource(name.text, false, 0));
    }

    Expr variable(Symbol name) {
        Local local = name.local;
        if (local == null && lexer.lua52) {
            Expr environment = variable(lexer.intern(Chunk.ENVIRONMENT));
            return new Expr(Expr.INDEX, environment, Expr.constant(name.string(), lexer.lastLine), lexer.lastLine);
        }
        Expr variable = new Expr(Expr.GLOBAL, lexer.lastLine);
        if (local == null) {
            variable.value = name.string();
            size++;
            return variable;
        }
        local.mentionedAt = lexer.lastEnd;
        variable.local = local;
        if (local.owner == this) {
            variable.kind = Expr.LOCAL;
        } else {
            variable.kind = Expr.UPVALUE;
            variable.index = upvalue(local);
            size++;
        }
        return variable;
    }

    /**
     * Captures, for a page, the upvalues and those of the first few locals that were mentioned after a position.
     *
     * @param assigned gets the indices of the captures that were also assigned
     */
    List<Prototype.UpvalueSource> captureMentioned(int level, int position, BitSet assigned) {
        List<Prototype.UpvalueSource> mentioned = new ArrayList<>();
        for (Local local : active.subList(0, level)) {
            if (local.mentionedAt > position) {
                local.captured = true;
                assigned.set(mentioned.size(), local.assignedAt > position);
                mentioned.add(new Prototype.UpvalueSource(local.name.text, true, local.register));
            }
        }
        for (int i = 0; i < upvalues.size(); i++) {
            if (upvalues.get(i).mentionedAt > position) {
                assigned.set(mentioned.size(), upvalues.get(i).assignedAt > position);
                mentioned.add(new Prototype.UpvalueSource(upvalues.get(i).name.text, false, i));
            }
        }
        return List.copyOf(mentioned);
    }

    /** Brings a variable into the scope of a page. One that is a local where the page stands is read like a local. */
    void inherit(Prototype.UpvalueSource capture) {
        Local local =
                new Local(lexer.intern(capture.name()), capture.fromRegister() ? this : Objects.requireNonNull(outer));
        local.captured = true;
        local.upvalue = upvalues.size();
        local.name.local = local;
        upvalues.add(local);
        captures.add(capture);
    }

    private int upvalue(Local local) {
        int known = upvalues.indexOf(local);
        if (known >= 0) {
            return known;
        }
        boolean fromRegister = local.owner == outer;
        int source =
                fromRegister ? local.register : Objects.requireNonNull(outer).upvalue(local);
        int most = lexer.lua52 ? MOST_UPVALUES_IN_52 : MOST_UPVALUES;
        if (upvalues.size() == most) {
            throw tooMany(most, "upvalues");
        }
        local.captured = true;
        upvalues.add(local);
        captures.add(new Prototype.UpvalueSource(local.name.text, fromRegister, source));
        return upvalues.size() - 1;
    }

    boolean isLua52() {
        return lexer.lua52;
    }

    void reserve(int count) {
        slots += count;
        if (slots > MOST_SLOTS) {
            throw lexer.error("function or expression too complex");
        }
    }

    /** Checks a jump over everything since the function had the given size. */
    void checkJump(int from) {
        if (size - from > (lexer.lua52 ? LONGEST_JUMP_IN_52 : LONGEST_JUMP)) {
            throw lexer.error("control structure too long");
        }
    }

    SyntaxError tooMany(int limit, String what) {
        String function = outer == null ? "main function" : "function at line " + firstLine;
        return lexer.lua52
                ? lexer.error("too many " + what + " (limit is " + limit + ") in " + function)
                : lexer.errorAt(lexer.line, function + " has more than " + limit + " " + what);
    }
}
