-- Geometry that the units share.
local mathsies = require("mathsies")
local vec3, quat = mathsies.vec3, mathsies.quat
local random = math.random

local space = {FORWARD = vec3(0, 0, 1), UP = vec3(0, 1, 0), RADIUS = 140}

function space.scatter(radius)
	return vec3(random() * 2 - 1, (random() * 2 - 1) / 4, random() * 2 - 1) * radius
end

function space.towards(from, to)
	local offset = to - from
	local distance = #offset
	if distance < 0.001 then return space.FORWARD, 0 end
	return offset / distance, distance
end

function space.limit(vector, length)
	local actual = #vector
	return actual > length and vector * (length / actual) or vector
end

function space.lerp(a, b, t) return a + (b - a) * t end

function space.turn(orientation, axis)
	return quat.normalise(quat.detFromAxisAngle(axis) * orientation)
end

function space.centre(first, ...)
	local sum = first.position
	for i = 1, select("#", ...) do sum = sum + select(i, ...).position end
	return sum / (select("#", ...) + 1)
end

return space
