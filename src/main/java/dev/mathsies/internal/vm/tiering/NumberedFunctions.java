package dev.mathsies.internal.vm.tiering;

import dev.mathsies.internal.vm.FunctionInfo;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that have been compiled or inlined, by the numbers that stand for them on the shadow stack. */
final class NumberedFunctions {
    /** By number less one. Weak, so that code that is no longer used is collected. */
    private final List<WeakReference<FunctionInfo>> functions = new ArrayList<>();

    private int nextToReuse;

    /** Gives a function a number, unless it has one. */
    void add(FunctionInfo info) {
        if (info.number != 0) {
            return;
        }
        for (int tries = Math.min(4, functions.size()); tries > 0; tries--) {
            nextToReuse = (nextToReuse + 1) % functions.size();
            if (functions.get(nextToReuse).get() == null) {
                functions.set(nextToReuse, new WeakReference<>(info));
                info.number = nextToReuse + 1;
                return;
            }
        }
        functions.add(new WeakReference<>(info));
        info.number = functions.size();
    }

    /** Null if it has been collected. */
    @Nullable
    FunctionInfo get(int number) {
        return functions.get(number - 1).get();
    }

    List<FunctionInfo> all() {
        List<FunctionInfo> live = new ArrayList<>();
        for (WeakReference<FunctionInfo> reference : functions) {
            FunctionInfo info = reference.get();
            if (info != null) {
                live.add(info);
            }
        }
        return live;
    }
}
