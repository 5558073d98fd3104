package dev.mathsies.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.internal.engine.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    @ParameterizedTest
    @CsvSource({
        "pri,print",
        "string.re,string.rep string.reverse",
        "ship.,ship.fire ship.fuel ship.name ship.place",
        "ship:f,ship:fire",
        "ship.name:up,ship.name:upper",
        "ship.place.,ship.place.x ship.place.y",
        "trap.any.,''",
        "missing.x.,''",
        "cycle.x,''"
    })
    void completesWithoutRunningLua(String path, String expected) {
        Session session = new Session(Engine.newState());
        session.interrupts.leaveToTerminal();
        session.run(session.load("""
                local place = require("mathsies").vec2(1, 2)
                ship = setmetatable({name = "a", fuel = 1, place = place, ["no name"] = 1, 5}, {__index = {fire = print}})
                trap = setmetatable({}, {__index = function() error("ran") end})
                cycle = {}
                setmetatable(cycle, {__index = cycle})
                """, "=test"));
        assertEquals(expected, String.join(" ", new Completion(session.state).of(path)));
    }
}
