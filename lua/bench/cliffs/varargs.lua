-- Variable numbers of arguments and results: counted, picked with select, passed on, packed and unpacked.
local rounds = tonumber(arg[1]) or 100

local function total(...)
	local sum = 0
	for i = 1, select("#", ...) do sum = sum + (select(i, ...) or 0) end
	return sum
end

local function doubled(first, ...)
	if not first then return end
	return first * 2, doubled(...)
end

local function packed(...) return {count = select("#", ...), ...} end

local listeners = {total, math.max, function(_, ...) return total(select(-1, ...)) end}

local function emit(...)
	local sum = 0
	for i = 1, #listeners do sum = sum + listeners[i](...) end
	return sum
end

local sum = 0
for i = 1, rounds * 20000 do
	local arguments = packed(i % 7, nil, i % 11, 3, 4)
	sum = (sum + emit(i % 5, 2, 3) + emit(doubled(1, i % 3, 5, 7)) + total(unpack(arguments, 1, i % arguments.count)))
		% 1000003
end
print(sum)
