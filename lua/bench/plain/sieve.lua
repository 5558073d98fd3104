-- The sieve of Eratosthenes: a large array of booleans, written in strides.
local rounds = tonumber(arg[1]) or 550

local function countPrimes(limit)
	local isPrime, count = {false}, 0
	for i = 2, limit do isPrime[i] = true end
	for i = 2, limit do
		if isPrime[i] then
			count = count + 1
			for multiple = i * i, limit, i do isPrime[multiple] = false end
		end
	end
	return count
end

local sum = 0
for round = 1, rounds do sum = sum + countPrimes(500000 + round) end
print(sum)
