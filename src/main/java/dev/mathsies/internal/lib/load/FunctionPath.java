package dev.mathsies.internal.lib.load;

import dev.mathsies.internal.code.Instruction;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.vm.ops.Ops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.luaj.vm2.LuaValue;

/** Finds a function in a second compilation of its chunk, since a prototype does not know what encloses it. */
final class FunctionPath {
    private FunctionPath() {}

    /** Which child to take at each level, from the main function down. */
    static List<Integer> find(Prototype main, Prototype function) {
        List<Integer> path = new ArrayList<>();
        if (!search(main, function, path)) {
            throw new Failure("unable to dump given function");
        }
        return path;
    }

    private static boolean search(Prototype candidate, Prototype function, List<Integer> path) {
        if (same(candidate, function)) {
            return true;
        }
        for (int i = 0; i < candidate.children().size(); i++) {
            if (search(candidate.children().get(i), function, path)) {
                path.add(0, i);
                return true;
            }
        }
        return false;
    }

    /** Twins on one line are alike in every way that a script can see, so either will do. */
    private static boolean same(Prototype a, Prototype b) {
        boolean same = a.firstLine() == b.firstLine()
                && a.lastLine() == b.lastLine()
                && a.parameters() == b.parameters()
                && a.vararg() == b.vararg()
                && a.code().size() == b.code().size()
                && a.children().size() == b.children().size()
                && a.captures().equals(b.captures())
                && a.locals().equals(b.locals())
                && Objects.equals(a.page(), b.page());
        for (int pc = 0; same && pc < a.code().size(); pc++) {
            same = same(a.code().get(pc), b.code().get(pc));
        }
        for (int i = 0; same && i < a.children().size(); i++) {
            same = same(a.children().get(i), b.children().get(i));
        }
        return same;
    }

    private static boolean same(Instruction x, Instruction y) {
        return x.op == y.op
                && x.a == y.a
                && x.b == y.b
                && x.c == y.c
                && x.d == y.d
                && x.open == y.open
                && x.line == y.line
                && same(x.kb, y.kb)
                && same(x.kc, y.kc)
                && Arrays.equals(x.keys, y.keys);
    }

    private static boolean same(LuaValue x, LuaValue y) {
        return (x instanceof Num a && y instanceof Num b) ? Double.compare(a.value, b.value) == 0 : Ops.rawEqual(x, y);
    }
}
