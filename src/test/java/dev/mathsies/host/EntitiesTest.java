package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Objects that mods know by id. */
@SuppressWarnings("unused") // Scripts use the members.
class EntitiesTest {
    static class Creature {
        final long id;

        @Exposed
        int health = 10;

        Creature(long id) {
            this.id = id;
        }

        @Exposed
        void bite(Creature other) {
            other.health--;
        }
    }

    static final class Dragon extends Creature {
        @Exposed
        int gold = 5;

        Dragon(long id) {
            super(id);
        }
    }

    private static final long LARGE = (1L << 60) + 1;

    private final Map<Long, Creature> world = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final ModBuilder builder = Mod.builder("m")
            .script("state = {} function keep(a, b) state.pet, state[b] = a, 'boss' end")
            .identify(Creature.class, creature -> creature.id, world::get)
            .onWarning(warnings::add);
    private final Mod mod = builder.load();

    EntitiesTest() {
        world.put(1L, new Creature(1));
        world.put(LARGE, new Dragon(LARGE));
        mod.function("keep").call(world.get(1L), world.get(LARGE));
    }

    @Test
    void theyComeBackFromASaveAsTheGamesNewObjects() {
        Save save = Save.fromBytes(mod.save().toBytes());
        world.clear();
        Mod later = builder.load();
        later.restore(save);
        world.put(1L, new Creature(1));
        world.put(LARGE, new Dragon(LARGE));
        later.set("dragon", world.get(LARGE));
        assertEquals(
                "boss5",
                later.run("dragon:bite(state.pet) return state[dragon] .. dragon.gold")
                        .tojstring());
        assertEquals(9, world.get(1L).health);
        assertSame(world.get(1L), later.toJava(later.get("state.pet"), Creature.class));
        assertSame(world.get(1L), later.get("state.pet").checkuserdata(Creature.class));
        assertEquals(mod.checksum(), later.checksum());
    }

    @Test
    void theySurviveAReload() {
        mod.reload();
        assertEquals(10, mod.run("return state.pet.valid and state.pet.health").checkint());
    }

    @Test
    void oneThatIsGoneSaysSoWithOrWithoutASave() {
        world.remove(1L);
        Mod later = builder.load();
        later.restore(mod.save());
        for (Mod each : List.of(mod, later)) {
            assertEquals(
                    "false Creature #1",
                    each.run("return tostring(state.pet.valid) .. ' ' .. tostring(state.pet)")
                            .tojstring());
            each.set("dragon", world.get(LARGE));
            for (String use : List.of("x = state.pet.health", "state.pet.health = 1", "dragon:bite(state.pet)")) {
                assertEquals(
                        "m: (run):1: Creature #1 no longer exists",
                        assertThrows(ModError.class, () -> each.run(use)).getMessage());
            }
        }
    }

    @Test
    void oneThatTheGamePassesAfterItsDeathLastsForThatCall() {
        ModFunction died =
                mod.compile("last = ... return not last.valid and last == state.pet and last.health", "died");
        ModFunction later = mod.compile("return last.health", "later");
        assertEquals(10, died.call(world.remove(1L)).checkint());
        assertThrows(ModError.class, later::call);
    }

    @Test
    void checksumsAndDiffsSeeTheId() {
        Save before = mod.save();
        mod.set("state.pet", world.get(LARGE));
        assertNotEquals(before.checksum(), mod.checksum());
        assertEquals(Optional.of("state.pet: Creature #1 vs Creature #" + LARGE), before.diff(mod.save()));
    }

    @Test
    void aSaveNamesTheClassThatItNeeds() {
        Mod plain = Mod.builder("plain").load();
        assertEquals(
                "the save needs a class identified as \"Creature\"",
                assertThrows(SaveException.class, () -> plain.restore(mod.save()))
                        .getMessage());
    }

    @Test
    void idsOrderASet() {
        for (long id = 2; id <= 30; id++) {
            world.put(id, new Creature(id));
        }
        mod.set("all", new HashSet<>(world.values()));
        mod.run("for id = 1, 30 do assert(tostring(all[id]) == 'Creature #' .. id) end");
        assertEquals(List.of(), warnings);
    }

    @Test
    void aScriptCannotMakeOneFromATable() {
        record Ticket(long id) {}
        Mod other = builder.identify(Ticket.class, Ticket::id, Ticket::new).load();
        assertThrows(ModError.class, () -> other.toJava(other.run("return {id = 1}"), Ticket.class));
        assertTrue(builder.definitions(Ticket.class).contains("---@field valid boolean"));
    }
}
