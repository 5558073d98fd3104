-- A ring of coroutines that pass a token on.
local rounds = tonumber(arg[1]) or 60

local function relay(id, token)
	while true do
		token = coroutine.yield((token + id) % 1000003)
	end
end

local ring = {}
for id = 1, 500 do
	ring[id] = coroutine.create(function(token) relay(id, token) end)
end

local token = 0
for _ = 1, rounds * 1000 do
	for id = 1, #ring do
		local _, passed = coroutine.resume(ring[id], token)
		token = passed
	end
end
print(token)
