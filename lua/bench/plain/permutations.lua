-- Permutations by Heap's algorithm, each scored by its pancake flips: swaps in small arrays, unpredictable branches.
local rounds = tonumber(arg[1]) or 30
local size = 9

local scratch = {}
local function flips(order)
	for i = 1, size do scratch[i] = order[i] end
	local count = 0
	while scratch[1] ~= 1 do
		local low, high = 1, scratch[1]
		while low < high do
			scratch[low], scratch[high] = scratch[high], scratch[low]
			low, high = low + 1, high - 1
		end
		count = count + 1
	end
	return count
end

local function permute(order, n)
	if n == 1 then return flips(order) end
	local total = 0
	for i = 1, n do
		total = total + permute(order, n - 1)
		local other = n % 2 == 0 and i or 1
		order[other], order[n] = order[n], order[other]
	end
	return total
end

local order, sum = {}, 0
for i = 1, size do order[i] = i end
for _ = 1, rounds do sum = sum + permute(order, size) end
print(sum)
