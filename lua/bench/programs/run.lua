-- Usage: ENGINE lua/bench/programs/run.lua NAME ROUNDS, after lua/bench/programs/prepare. Prints a checksum a round.
--
-- A program is a module in real/ or mods/ that returns a function. The function does one round of work, given the
-- round's place in the cycle, and returns a checksum. The rounds of a cycle differ, and every cycle is the same.
local here = arg[0]:match("^(.*)/") or "."
local name, rounds = arg[1], tonumber(arg[2])
if not rounds then error("usage: run.lua NAME ROUNDS", 0) end
package.path = table.concat({here .. "/?.lua", here .. "/../?.lua", here .. "/../peer/?.lua"}, ";")

local support = require("support")
support.locate(here .. "/../../../target/programs")
local stdout = io.stdout
local program = package.searchpath("real." .. name, package.path) and require("real." .. name)
	or require("mods.play")(name)
for round = 1, rounds do
	stdout:write(string.format("%.17g\n", program((round - 1) % support.CYCLE + 1)))
	stdout:flush()
end
