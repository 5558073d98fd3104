package dev.mathsies.internal.save;

import static dev.mathsies.internal.save.SavedWorld.imageOf;
import static dev.mathsies.internal.save.SavedWorld.refusal;
import static dev.mathsies.internal.save.SavedWorld.restored;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.LuaVec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

class RoundTripTest {
    private static final Path RESOURCES = Path.of("src/test/resources/saves");

    private static String describe(SavedWorld world) {
        return Bytes.raw(world.run("return describe()").checkstring());
    }

    @Test
    void aRestoredStateGoesOnExactlyAsTheOriginal() throws IOException {
        String shuffle = Files.readString(RESOURCES.resolve("shuffle.lua"));
        SavedWorld original = new SavedWorld();
        SavedWorld copy = new SavedWorld();
        original.run(shuffle);
        copy.run(shuffle);
        for (int seed = 1; seed <= 150; seed++) {
            original.run("math.randomseed(" + seed + ") state = { pool = { {}, {}, {} } } shuffle(" + 2 * seed + ")");
            SaveImage image = original.saves.writeGlobal();
            copy.saves.restoreGlobal(new SaveImage(image.toBytes()));
            assertArrayEquals(image.toBytes(), copy.saves.writeGlobal().toBytes(), "seed " + seed);
            for (int round = 0; round < 4; round++) {
                assertEquals(describe(original), describe(copy), "seed " + seed + ", round " + round);
                original.run("shuffle(25)");
                copy.run("shuffle(25)");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nil", "false", "true", "0", "-0.0", "2^31", "-1", "0/0", "''", "-1ULL", "-1LL", "quat()"})
    void anyValueCanBeTheRoot(String value) {
        SavedWorld world = new SavedWorld();
        world.run("state = {}");
        world.saves.restoreGlobal(imageOf("state = " + value));
        assertEquals(world.eval(value), world.eval("state"));
    }

    @Test
    void vectorsKeepEveryBit() {
        long nan = 0xfff8_0000_0000_1234L;
        SavedWorld world = new SavedWorld();
        LuaVec3 vector = (LuaVec3) world.run("return vec3(0, -0.0, 2^-1074)");
        vector.x = Double.longBitsToDouble(nan);
        LuaVec3 copy = (LuaVec3) new SavedWorld().saves.read(world.saves.write(vector));
        assertEquals(nan, Double.doubleToRawLongBits(copy.x));
        assertEquals(-0.0, copy.y);
        assertEquals(Double.MIN_VALUE, copy.z);
    }

    @Test
    void nestingNeedsNoJavaStack() {
        SaveImage image = imageOf("for i = 1, 200000 do state = { state } end");
        String depth = "local n = 0 while state do state, n = state[1], n + 1 end return n";
        assertEquals(200_000, restored(image).run(depth).toint());
    }

    @Test
    void theTableInTheGlobalIsRefilled() {
        SavedWorld world = new SavedWorld();
        world.run("state = { stale = true } alias = state");
        world.saves.restoreGlobal(imageOf("state = { score = 3 } state.self = state"));
        assertEquals("true", world.eval("alias == state and alias.self == alias and alias.score == 3"));
        assertEquals("nil", world.eval("alias.stale"));
    }

    @Test
    void aRegisteredTableInTheGlobalIsReplacedInstead() {
        SavedWorld world = new SavedWorld();
        world.run("state = Ship");
        world.saves.restoreGlobal(imageOf("state = { score = 3 }"));
        assertEquals("true", world.eval("state.score == 3 and Ship.score == nil and Ship.hail ~= nil"));
    }

    @Test
    void readingAValueLeavesTheGeneratorAlone() {
        SavedWorld world = new SavedWorld();
        assertEquals(
                3, world.saves.read(imageOf("math.randomseed(9) state = 3")).toint());
        assertEquals(new SavedWorld().eval("math.random()"), world.eval("math.random()"));
    }

    @Test
    void objectsKeepTheirAddresses() {
        SavedWorld original = new SavedWorld();
        original.run("tostring({}) state = { {}, {} } tostring(state[2])");
        SavedWorld copy = restored(original.saves.writeGlobal());
        String all = "tostring(state[1]) .. tostring(state[2]) .. tostring({})";
        assertEquals(original.eval(all), copy.eval(all));
    }

    @Test
    void savingCostsNoSteps() {
        SavedWorld world = new SavedWorld();
        world.run("state = {} for i = 1, 999 do state[i], state[-i] = i, i end");
        world.run("for i = 1, 998 do state[i], state[-i] = nil end");
        long before = world.state.meter.steps();
        world.saves.writeGlobal();
        assertEquals(before, world.state.meter.steps());
    }

    @Test
    void weakTablesAreSavedAsIfJustCollected() {
        String code = """
                local kept = {}
                state = { kept, setmetatable({ [kept] = 1, [{}] = 2, [function() end] = 3, name = {} }, WeakKeys),
                  setmetatable({ {}, kept, {}, class = Ship, gone = vec3(), text = "t" }, WeakValues) }
                """;
        assertArrayEquals(
                imageOf(code + "collectgarbage()").toBytes(), imageOf(code).toBytes());
        SavedWorld copy = restored(imageOf(code));
        assertEquals("true", copy.eval("state[2][state[1]] == 1 and state[3][2] == state[1] and #state[3] == 2"));
        copy.run("state[1] = nil collectgarbage()");
        assertEquals("name", copy.eval("next(state[2])"));
    }

    @Test
    void aHostsOwnTableIsSaved() {
        LuaTable stock = LuaValue.listOf(new LuaValue[] {LuaValue.valueOf(4), LuaValue.valueOf("five")});
        stock.set("self", stock);
        stock.set(9, LuaValue.valueOf(0.5));
        SavedWorld copy = restored(new SavedWorld().saves.write(stock));
        assertEquals("4 five 0.5", copy.eval("table.concat(state.self, ' ') .. ' ' .. state[9]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            { enemies = { {}, {}, { think = print } } } | state.enemies[3].think is a function
            print                                       | state is a function
            { ['a b\\n'] = coroutine.create(print) }    | state["a b\\x0a"] is a coroutine
            { [0.5] = { [true] = io.stdout } }          | state[0.5][true] is a userdata
            { a = 1, [print] = 1 }                      | state<key 2> is a function
            { [{}] = require('ffi').new('int[1]') }     | state[<key 1>] is a cdata
            { require('ffi').new('int8_t') }            | state[1] is a cdata
            { boss = setmetatable({}, {}) }             | state.boss has a metatable that is not registered
            """)
    void whatCannotBeSavedIsRefusedWithItsPath(String value, String message) {
        assertEquals(message, refusal(() -> imageOf("state = " + value)));
    }

    @Test
    void aLongPathIsShortened() {
        assertEquals(
                "state" + ".n".repeat(12) + "<976 more>" + ".n".repeat(12) + " is a function",
                refusal(() -> imageOf("state = print for i = 1, 1000 do state = { n = state } end")));
    }

    @Test
    void aNameBelongsToOneTableWhichMayHaveSeveral() {
        SavedWorld world = new SavedWorld();
        assertEquals(
                "test:1: bad argument #1 to 'register' (another table is registered as 'Ship')",
                assertThrows(LuaError.class, () -> world.run("save.register('Ship', {})"))
                        .getMessage());
        world.run("save.register('Boat', Ship)");
        world.saves.restoreGlobal(imageOf("state = setmetatable({ name = 'Ark' }, save.register('Boat', {}))"));
        assertEquals("I am Ark", restored(world.saves.writeGlobal()).eval("state:hail()"));
    }

    @Test
    void theCommittedVersion1SaveIsReadWholeAndKeepsItsChecksum() throws IOException {
        SaveImage image = SaveFiles.read(RESOURCES.resolve("version1.sav"));
        SavedWorld world = restored(image);
        assertEquals(
                "I am Zoë", Bytes.text(world.run("return state.ships[1]:hail()").checkstring()));
        assertEquals("true", world.eval("state.ships[1].home == state and state.owners[state.ships[1]] == Ship"));
        assertEquals("true", world.eval("state.maths[2] == vec3(0.1, -2, 1e300) and state.maths[4] == mat4(2)"));
        assertEquals("18446744073709551615ULL", world.eval("state.wide[2]"));
        assertNotEquals("nil", world.eval("state.sparse[9]"));
        assertEquals(new SavedWorld().eval("math.randomseed(7) or math.random()"), world.eval("math.random()"));
        assertEquals("3", world.eval("#state.sparse"));
        assertArrayEquals(image.toBytes(), restored(image).saves.writeGlobal().toBytes());
        assertEquals(
                image.checksum(),
                imageOf(Files.readString(RESOURCES.resolve("version1.lua"))).checksum());
    }

    @Test
    void listsWithHolesKeepTheirLengthsAndGoOnAlike() {
        String build = """
                state = { 1, nil, 3 }
                state.lists = {}
                for pattern = 1, 1023, 7 do
                  local list = {}
                  for i = 1, 10 do list[i] = bit.band(pattern, 2 ^ (i - 1)) ~= 0 or nil end
                  table.insert(state.lists, list)
                  table.insert(state.lists, { unpack(list, 1, 10) })
                end
                """;
        String lengths = """
                (function()
                  local seen = { #state }
                  for _, list in ipairs(state.lists) do
                    for i = 11, 24 do seen[#seen + 1] = #list; list[i] = i % 3 == 0 or nil end
                  end
                  return table.concat(seen, " ")
                end)()""";
        SavedWorld original = new SavedWorld();
        original.run(build);
        SavedWorld copy = restored(original.saves.writeGlobal());
        assertEquals("1", copy.eval("#state"));
        assertEquals(original.eval(lengths), copy.eval(lengths));
        assertArrayEquals(
                original.saves.writeGlobal().toBytes(), copy.saves.writeGlobal().toBytes());
    }
}
