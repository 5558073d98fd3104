-- Numeric arrays: a plucked string, stepped by the wave equation.
local rounds = tonumber(arg[1]) or 260
local size = 4000

local function step(height, speed)
	for i = 2, size - 1 do
		speed[i] = speed[i] + (height[i - 1] + height[i + 1] - 2 * height[i]) * 0.4
	end
	for i = 2, size - 1 do
		height[i] = height[i] + speed[i]
	end
end

local height, speed = {}, {}
for i = 1, size do
	height[i], speed[i] = math.min(i - 1, (size - i) / 3) / size + 0.5, 0
end
for _ = 1, rounds * 1000 do step(height, speed) end

local sum = 0
for i, h in ipairs(height) do sum = sum + h * i end
print(("%.17g"):format(sum))
