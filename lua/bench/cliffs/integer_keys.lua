-- Tables whose integer keys are no sequence: a map of tiles around the origin, and entities under scattered numbers.
local rounds = tonumber(arg[1]) or 100

local blocks = {}
for x = -60, 60 do
	blocks[x] = {}
	for y = -40, 40 do
		if (x * 7 + y * 13) % 5 < 2 then blocks[x][y] = (x + y) % 9 end
	end
end

local byId, ids, seed = {}, {}, 1
for i = 1, 2000 do
	ids[i] = i * 7919 % 1000003
	byId[ids[i]] = i
end

local sum = 0
for _ = 1, rounds * 35 do
	for i = 1, #ids do
		seed = seed * 16807 % 2147483647
		local x, y = seed % 131 - 65, seed % 83 - 41
		local column = blocks[x]
		if column then sum = sum + (column[y] or 0) + (column[y + 1] or 0) end
		sum = sum + byId[ids[i]] + (byId[seed % 1000003] or 0)
		if i % 50 == 0 then
			byId[ids[i]], ids[i] = nil, -ids[i]
			byId[ids[i]] = i
		end
	end
	sum = sum % 1000003
end
print(sum)
