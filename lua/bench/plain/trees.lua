-- Allocation: many short-lived binary trees beside one that stays.
local rounds = tonumber(arg[1]) or 40

local function grow(depth)
	if depth == 0 then return {} end
	return {left = grow(depth - 1), right = grow(depth - 1)}
end

local function count(tree)
	if not tree.left then return 1 end
	return 1 + count(tree.left) + count(tree.right)
end

local old, sum = grow(16), 0
for _ = 1, rounds do
	for depth = 4, 16, 4 do
		for _ = 1, 2 ^ (16 - depth) do sum = sum + count(grow(depth)) end
	end
end
print(sum + count(old))
