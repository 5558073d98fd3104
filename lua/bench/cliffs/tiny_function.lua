-- Numeric functions of a line or two, called from an inner loop: as a local, as a module's field and as a global.
local rounds = tonumber(arg[1]) or 100

local function weight(i, j)
	local diagonal = i + j - 1
	return 1 / (diagonal * (diagonal - 1) * 0.5 + i)
end

local maths = {}
function maths.lerp(a, b, t) return a + (b - a) * t end

function _G.clamp(value, low, high) return value < low and low or value > high and high or value end

local SIZE = 500
local values = {}
for i = 1, SIZE do values[i] = 1 end

local function smooth(from)
	local to = {}
	for i = 1, SIZE do
		local sum = 0
		for j = 1, SIZE do sum = sum + _G.clamp(maths.lerp(from[j], 1, 0.25), 0.3, 2) * weight(i, j) end
		to[i] = sum
	end
	return to
end

for _ = 1, rounds * 3 do values = smooth(values) end
print(("%.12f"):format(values[1] + values[SIZE]))
