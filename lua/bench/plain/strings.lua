-- String building: concatenation, format, table.concat, and taking the result apart again.
local rounds = tonumber(arg[1]) or 360
local names = {"sword", "shield", "potion", "scroll", "lantern", "rope", "map"}

local function report(round)
	local lines = {}
	for i = 1, 5000 do
		local name = names[(i + round) % #names + 1]
		local line = name:sub(1, 1):upper() .. name:sub(2) .. " #" .. i
		for tag = 1, i % 4 do line = line .. " +" .. tag end
		lines[#lines + 1] = ("%-24s %6.2f %s"):format(line, i * round / 64, ("*"):rep(i % 6))
	end
	return table.concat(lines, "\n")
end

local hash = 0
for round = 1, rounds do
	local text = report(round):gsub(" +", " ")
	for i = 1, #text, 7 do hash = (hash * 31 + text:byte(i)) % 1000000007 end
end
print(hash)
