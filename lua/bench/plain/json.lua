-- Someone else's code: David Kolf's dkjson (Debian's lua-dkjson) writes a saved game and reads it back.
local json = require("dkjson")
local rounds = tonumber(arg[1]) or 34

local world = {}
for i = 1, 2000 do
	world[i] = {
		id = i,
		name = "unit \"" .. i .. "\"\n",
		position = {i / 8, -i * 1.5, i % 17},
		alive = i % 3 > 0,
		stock = {gold = i * 7 % 1000, items = {"sword", "rope", "map " .. i % 10}},
	}
end

local sum = 0
for _ = 1, rounds do
	local text = json.encode(world)
	world = json.decode(text)
	sum = sum + #text
	for _, unit in ipairs(world) do sum = sum + unit.stock.gold + #unit.name + unit.position[3] end
end
print(sum)
