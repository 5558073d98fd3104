package dev.mathsies.internal.save;

import static dev.mathsies.internal.save.SavedWorld.imageOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.mathsies.internal.engine.Engine;
import dev.mathsies.internal.value.Num;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffTest {
    private static final String STATE = """
            ship = setmetatable({ name = "Ark", position = vec3(1, 2, 3), fuel = 0 }, Ship)
            state = { ships = { ship }, owners = { [ship] = 1, [{ id = 1 }] = 2 }, at = ship.position, id = 5LL }
            state.list, state.class, ship.home = { 1, nil, 3 }, Ship, state
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ship.name = 'Arc'                  | state.ships[1].name: "Ark" vs "Arc"
            ship.fuel = -0.0                   | state.ships[1].fuel: 0 vs -0
            ship.position.y = 2 + 2^-51        | state.at.y: 2 vs 2.0000000000000004
            ship.name = nil                    | state.ships[1].name: "Ark" vs nil
            ship.cargo = {}                    | state.ships[1].cargo: nil vs a table
            state.ships[2] = false             | state.ships[2]: nil vs false
            state.at = vec2(1, 2)              | state.at: a vec3 vs a vec2
            state.id = 5ULL                    | state.id: 5LL vs 5ULL
            state.class = {}                   | state.class: the table registered as "Ship" vs a table
            setmetatable(ship, nil)            | state.ships[1]: metatable "Ship" vs no metatable
            state.owners[ship] = 7             | state.owners[<key 1>]: 1 vs 7
            state.owners[{}] = 7               | state.owners<key 3>: nil vs a table
            next(state.owners, ship).id = 2    | state.owners<key 2>.id: 1 vs 2
            ship.position = vec3(1, 2, 3)      | state.ships[1].position: the same object as state.at vs an object of its own
            ship.name = nil ship.name = 'Ark'  | state.ships[1]: keys in another order, "name" vs "position"
            state.list = { 1, [3] = 3 }        | state.list: length 3 vs length 1
            math.random()                      | math.random: the generators are at different points
            ship.fuel = 1 state.list[3] = 4    | state.list[3]: 3 vs 4
            """)
    void anyChangeAltersTheChecksumAndIsFound(String change, String difference) {
        SaveImage before = imageOf(STATE);
        SaveImage after = imageOf(STATE + change);
        assertNotEquals(before.checksum(), after.checksum());
        assertEquals(Optional.of(difference), difference(before, after));
    }

    @Test
    void whatOnlyOnePeerPrintedIsNoDifference() {
        assertEquals(
                imageOf(STATE).checksum(), imageOf(STATE + "tostring(ship)").checksum());
        assertEquals(Optional.empty(), difference(imageOf(STATE), imageOf(STATE + "tostring(ship)")));
    }

    @Test
    void theNansOfDifferentProcessorsAreOne() {
        Saves saves = new SavedWorld().saves;
        assertEquals(
                saves.write(Num.of(Double.longBitsToDouble(0x7ff8L << 48))).checksum(),
                saves.write(Num.of(Double.longBitsToDouble(0xfff8L << 48))).checksum());
    }

    @Test
    void deepStatesAreCompared() {
        String nest = " for i = 1, 100000 do state = { state } end";
        assertEquals(
                Optional.of("state" + "[1]".repeat(12) + "<99976 more>" + "[1]".repeat(12) + ": 1 vs 2"),
                difference(imageOf("state = 1" + nest), imageOf("state = 2" + nest)));
    }

    private static Optional<String> difference(SaveImage left, SaveImage right) {
        return Diff.between(left, right, Engine::newBareState);
    }
}
