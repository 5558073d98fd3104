-- A function of 1,000 lines: too long for HotSpot to compile as one method.
local rounds = tonumber(arg[1]) or 100

local statements = {
	"a = (a + b * %d) %% 65521",
	"if a > b then c = c + %d end",
	"b = (b + c + %d) %% 32749",
	"state.total = state.total + %d",
	"c = (c + a - %d) %% 8191",
}
local lines = {"local state, a = ...", "local b, c = 1, 2"}
for line = 1, 997 do
	lines[#lines + 1] = statements[line % #statements + 1]:format(line % 97 + 1)
end
lines[#lines + 1] = "return a + b + c"
local long = assert(load(table.concat(lines, "\n"), "long"))

local state, value = {total = 0}, 0
for call = 1, rounds * 1000 do
	value = long(state, value + call)
	state.total = state.total % 1000003
end
print(value + state.total)
