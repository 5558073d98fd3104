-- Sets keyed by tables: made, filled, searched, walked and emptied.
local rounds = tonumber(arg[1]) or 100

local objects, awake = {}, {}
for i = 1, 1000 do objects[i] = {weight = i % 17} end

local sum, seed = 0, 1
for _ = 1, rounds * 700 do
	local near = {}
	for _ = 1, 60 do
		seed = seed * 16807 % 2147483647
		near[objects[seed % #objects + 1]] = true
	end
	for object in pairs(near) do
		if awake[object] then awake[object], sum = nil, sum + object.weight else awake[object] = true end
	end
	for i = 1, #objects, 10 do
		if near[objects[i]] or awake[objects[i]] then sum = sum + 1 end
	end
	sum = sum % 1000003
end
print(sum)
