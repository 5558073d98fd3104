-- A variable that is a number for long enough to be compiled as one, and then takes every other type in turn.
local rounds = tonumber(arg[1]) or 100
local box = {size = 3}

local function run(calm, count)
	local value, sum = 0, 0
	for i = 1, count do
		local kind = type(value)
		if kind == "number" then
			sum = sum + value
			value = i % calm == 0 and "text" or i % 100
		elseif kind == "string" then
			sum, value = sum + #value, box
		elseif kind == "table" then
			sum, value = sum + value.size, true
		elseif value then
			value = nil
		else
			value = 1
		end
	end
	return sum
end

local periods, total = {1000000, 5000, 50, 5}, 0
for round = 1, rounds do
	total = (total + run(periods[(round - 1) % #periods + 1], 500000)) % 1000003
end
print(total)
