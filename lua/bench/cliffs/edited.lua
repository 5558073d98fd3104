-- Runs three workloads on a copy of Mathsies that a game has edited, so that it runs as Lua on ffi and is not replaced
-- by the built-in one. Takes the C type of the vectors' fields, and the number of rounds.
local fieldType, rounds = ...
local bench = (arg[0]:match("^(.*)/") or ".") .. "/../"
package.path = bench .. "?.lua"

local file = assert(io.open(bench .. "peer/mathsies.lua"))
local source, structs = file:read("*a"):gsub("struct { double", "struct { " .. fieldType)
file:close()
assert(structs == 4, "the structs of Mathsies were not found")
package.loaded.mathsies = assert(load("-- Edited.\n" .. source, "=mathsies"))()

local sum = 0
for _ = 1, rounds do
	for _, name in ipairs({"gravity", "flock", "ballistics"}) do sum = sum + require("workloads." .. name)() end
end
print(("%.17g"):format(sum))
