-- Hot loops that are entered once: inside pcall, inside a coroutine that now and then yields, and inside both.
local count = (tonumber(arg[1]) or 100) * 200000

local function churn(pause)
	local seed, sum = 1, 0
	for i = 1, count do
		seed = seed * 16807 % 2147483647
		sum = (sum + seed % 1000) % 1000003
		if pause and i % 50000 == 0 then pause() end
	end
	return sum
end

local function finish(body)
	local resume = coroutine.wrap(body)
	local result
	repeat result = resume() until result
	return result
end

local protected = select(2, pcall(churn))
local resumed = finish(function() return churn(coroutine.yield) end)
local both = finish(function() return select(2, pcall(churn, coroutine.yield)) end)
print(protected + resumed + both)
