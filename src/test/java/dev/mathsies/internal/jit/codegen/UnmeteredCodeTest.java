package dev.mathsies.internal.jit.codegen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.mathsies.internal.lib.CallGraph;
import dev.mathsies.internal.lib.string.StringLib;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.luaj.vm2.LuaString;

/** The helpers that {@link FuelBatch} takes to leave the meter alone do so. */
class UnmeteredCodeTest {
    @Test
    void noHelperCanReachTheMeter() {
        List<Class<?>> helpers = new ArrayList<>(FuelBatch.UNMETERED_HELPERS);
        helpers.addAll(List.of(MathValue.class.getPermittedSubclasses()));
        for (Class<?> helper : helpers) {
            List<Executable> members = new ArrayList<>(List.of(helper.getDeclaredMethods()));
            members.addAll(List.of(helper.getDeclaredConstructors()));
            for (Executable member : members) {
                assertEquals(List.of(), CallGraph.pathToEffect(member));
            }
        }
    }

    @Test
    void theSearchFindsAChargeSeveralCallsAway() throws NoSuchMethodException {
        assertNotEquals(
                List.of(), CallGraph.pathToEffect(StringLib.class.getMethod("upper", LuaState.class, LuaString.class)));
    }

    @Test
    void noFreeMethodOfATableCanReachTheMeter() {
        List<List<String>> paths = new ArrayList<>();
        for (String name : FuelBatch.FREE_TABLE_METHODS) {
            List<Method> methods = Arrays.stream(Table.class.getMethods())
                    .filter(method -> method.getName().equals(name))
                    .toList();
            assertNotEquals(List.of(), methods, name);
            methods.stream()
                    .map(CallGraph::pathToMeter)
                    .filter(path -> !path.isEmpty())
                    .forEach(paths::add);
        }
        assertEquals(List.of(), paths);
    }
}
