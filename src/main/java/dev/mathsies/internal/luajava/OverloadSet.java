package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.Overloads;
import dev.mathsies.internal.border.ToJava;
import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/**
 * The methods of one name, or a class's constructors. Those that take as many arguments as a call has are ranked by the
 * border's {@link Overloads}. If that settles nothing, the call goes to the one that loses least, as it would in LuaJ.
 */
final class OverloadSet {
    /** A missing or spare argument counts for more than any conversions. */
    private static final long LOSS_PER_ARGUMENT = 1 << 16;

    private final Reflection reflection;
    private final String name;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<Integer, Arity> byArgumentCount = new HashMap<>();
    private final boolean takesBytes;

    /** One way to call a member. A variadic one has two: with its last arguments spread out, and with an array. */
    private record Candidate(Executable member, Overloads.Form form) {
        int fixedCount() {
            return form.parameters().size() - (form.variadic() ? 1 : 0);
        }

        boolean takes(int count) {
            return form.variadic() ? count >= fixedCount() : count == fixedCount();
        }

        Type typeAt(int index) {
            return index < fixedCount()
                    ? form.parameters().get(index)
                    : Generics.itemType(form.parameters().get(fixedCount()));
        }

        /** How many arguments it reads of a call that has so many. */
        int reads(int count) {
            return form.variadic() ? Math.max(count, fixedCount()) : fixedCount();
        }
    }

    private record Arity(List<Candidate> candidates, Overloads overloads) {}

    OverloadSet(Reflection reflection, String name, Class<?> owner, List<? extends Executable> members) {
        this.reflection = reflection;
        this.name = name;
        takesBytes = members.stream()
                .anyMatch(member -> List.of(member.getParameterTypes()).contains(byte[].class));
        Set<List<Class<?>>> seen = new HashSet<>();
        List<Executable> sorted = new ArrayList<>(members);
        sorted.sort(Comparator.comparing(Executable::isSynthetic).thenComparing(Executable::toString));
        for (Executable member : sorted) {
            Overloads.Form whole = Overloads.Form.of(member, owner, true);
            int first = whole.hasReceiver() ? 1 : 0;
            int end = whole.parameters().size();
            List<Type> types = whole.parameters().subList(first, end);
            List<Boolean> takesNil = whole.takesNil().subList(first, end);
            if (seen.add(types.stream().<Class<?>>map(Generics::erase).toList())) {
                if (member.isVarArgs()) {
                    candidates.add(new Candidate(member, new Overloads.Form(types, takesNil, true, false)));
                    // A last argument of nil is one null, and not the lack of an array.
                    takesNil = new ArrayList<>(takesNil);
                    takesNil.set(takesNil.size() - 1, false);
                }
                candidates.add(new Candidate(member, new Overloads.Form(types, takesNil, false, false)));
            }
        }
    }

    boolean isEmpty() {
        return candidates.isEmpty();
    }

    /** Calls with the arguments after the first few, and throws whatever the member throws. */
    LuaValue call(@Nullable Object receiver, LuaValue[] all, int skipped) throws Throwable {
        LuaValue[] args = MultiValue.tail(all, skipped);
        Candidate chosen = candidates.size() == 1 ? candidates.get(0) : choose(args);
        @Nullable Object[] arguments = convert(chosen, args, skipped);
        try {
            return reflection.toLua(
                    chosen.member instanceof Method method
                            ? method.invoke(receiver, arguments)
                            : ((Constructor<?>) chosen.member).newInstance(arguments));
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }

    private Candidate choose(LuaValue[] args) {
        Arity arity = byArgumentCount.computeIfAbsent(
                args.length,
                count -> arityOf(
                        candidates.stream().filter(one -> one.takes(count)).toList()));
        // The border would read a string as text, even where that garbles it and another overload takes bytes.
        boolean hasBinary = takesBytes && Arrays.stream(args).anyMatch(Coercion::isBinary);
        int index = hasBinary ? -1 : arity.overloads.tryChoose(reflection.bridge, args);
        if (index >= 0) {
            return arity.candidates.get(index);
        }
        Candidate best = null;
        long least = Coercion.IMPOSSIBLE;
        for (Candidate candidate : candidates) {
            long loss = loss(candidate, args);
            if (loss < least) {
                best = candidate;
                least = loss;
            }
        }
        if (best != null) {
            return best;
        }
        // This throws the error that lists them.
        List<Candidate> listed = candidates.stream()
                .filter(one -> one.form.variadic() == one.member.isVarArgs())
                .toList();
        return listed.get(arityOf(listed).overloads.choose(reflection.bridge, args));
    }

    private Arity arityOf(List<Candidate> some) {
        return new Arity(
                some, new Overloads(name, some.stream().map(Candidate::form).toList()));
    }

    private long loss(Candidate candidate, LuaValue[] args) {
        int count = candidate.reads(args.length);
        // Calling a method without parameters would hide the mistake in any other call.
        long loss =
                count == 0 && args.length > 0 ? Coercion.IMPOSSIBLE : LOSS_PER_ARGUMENT * Math.abs(count - args.length);
        for (int i = 0; i < count && loss < Coercion.IMPOSSIBLE; i++) {
            loss += reflection.coercion.loss(Args.at(args, i + 1), candidate.typeAt(i));
        }
        return loss;
    }

    private @Nullable Object[] convert(Candidate chosen, LuaValue[] args, int skipped) {
        int fixed = chosen.fixedCount();
        int count = chosen.reads(args.length);
        @Nullable Object[] arguments = new Object[chosen.form.parameters().size()];
        Object rest =
                chosen.form.variadic() ? Array.newInstance(Generics.erase(chosen.typeAt(fixed)), count - fixed) : null;
        for (int i = 0; i < count; i++) {
            try {
                Object value = reflection.coercion.toJava(Args.at(args, i + 1), chosen.typeAt(i));
                if (i < fixed) {
                    arguments[i] = value;
                } else {
                    Array.set(rest, i - fixed, value);
                }
            } catch (ToJava.Mismatch mismatch) {
                throw new ArgumentError(skipped + i + 1, Bytes.textToRaw(mismatch.describe()));
            }
        }
        if (rest != null) {
            arguments[fixed] = rest;
        }
        return arguments;
    }
}
