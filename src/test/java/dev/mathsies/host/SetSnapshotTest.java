package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rolling a whole set back, and handing it to a peer. */
class SetSnapshotTest {
    private final Map<Long, EntitiesTest.Creature> world = new HashMap<>(Map.of(1L, new EntitiesTest.Creature(1)));
    private ModsFolder folder;

    @BeforeEach
    void writeMods(@TempDir Path path) {
        folder = new ModsFolder(path).mod("lib", """
                local total, hooks = 0, {}
                return {
                  hook = function(f) hooks[#hooks + 1] = f end,
                  add = function(n, lent) total, expired = total + n + hooks[1](), lent return total end,
                }
                """).mod("user", """
                local lib, calls, pet = mods.import 'lib', 0
                lib.hook(function() calls = calls + 1 return calls end)
                local add = lib.add
                mods.on('tick', coroutine.wrap(function()
                  while true do
                    print(add(math.random(9), print), tostring(add), pet and pet.health)
                    coroutine.yield()
                  end
                end))
                mods.on('adopt', function(creature)
                  pet = creature
                  mods.on('late', function() print 'late' end)
                end)
                """, "lib");
    }

    private ModSet load() {
        return folder.load(
                builder -> builder.identify(EntitiesTest.Creature.class, creature -> creature.id, world::get));
    }

    private String play(ModSet set) {
        List.of("tick", "late", "tick").forEach(set::emit);
        assertEquals(List.of(), folder.errors);
        try (SetSnapshot now = set.snapshot()) {
            return folder.takePrinted() + " " + now.checksum() + " "
                    + set.get("lib").steps() + " " + set.get("user").steps();
        }
    }

    @Test
    void aSetGoesBackAndForwardWithItsHandlers() {
        ModSet set = load();
        try (SetSnapshot start = set.snapshot()) {
            String straight = play(set);
            set.emit("adopt", world.get(1L));
            try (SetSnapshot adopted = set.snapshot()) {
                String withPet = play(set);
                assertTrue(withPet.contains("10 late"), withPet);
                set.restore(start);
                assertEquals(straight, play(set));
                set.restore(adopted);
                assertEquals(withPet, play(set));
                assertTrue(start.diff(adopted).orElseThrow().startsWith("lib: "));
            }
        }
    }

    @Test
    void aPeerJoinsFromBytesWithImportsCallbacksAndEntities() {
        ModSet set = load();
        set.emit("adopt", world.get(1L));
        play(set);
        ModSet peer = load();
        try (SetSnapshot sent = set.snapshot();
                SetSnapshot received = SetSnapshot.fromBytes(sent.toBytes())) {
            world.put(1L, new EntitiesTest.Creature(1));
            peer.restore(received);
            assertEquals(Optional.empty(), sent.diff(received));
        }
        assertEquals(play(set), play(peer));
        assertTrue(assertThrows(ModError.class, () -> peer.get("lib").run("expired()"))
                .getMessage()
                .contains("was lent"));
    }

    @Test
    void aRefusedSnapshotChangesNoMod() {
        ModSet set = load();
        play(set);
        try (SetSnapshot sent = SetSnapshot.fromBytes(set.snapshot().toBytes())) {
            ModSet edited = folder.mod("user", "").load();
            try (SetSnapshot before = edited.snapshot()) {
                String message = assertThrows(SaveException.class, () -> edited.restore(sent))
                        .getMessage();
                assertTrue(message.startsWith("user: ") && message.contains("main.lua"), message);
                assertEquals(Optional.empty(), before.diff(edited.snapshot()));
            }
            ModSet larger = folder.mod("extra", "").load();
            assertEquals(
                    "extra: it is loaded, but is not in the snapshot",
                    assertThrows(SaveException.class, () -> larger.restore(sent))
                            .getMessage());
        }
    }
}
