-- A comet's orbit, integrated by leapfrog and drawn with one mark per equal time: they crowd where it is slow.
local vec2 = require("mathsies").vec2

local function gravity(position)
	return -position / (#position * vec2.length2(position))
end

local width, height, screen = 64, 19, {}
for row = 1, height do
	screen[row] = {}
	for column = 1, width do screen[row][column] = " " end
end

local function plot(position, mark)
	local cell = position * vec2(30, -13) + vec2(14.5, 10.5)
	screen[math.floor(cell.y)][math.floor(cell.x)] = mark
end

local position, velocity = vec2(1.6, 0), vec2(0, 0.45)
local dt, steps, nearest = 0.001, 0, math.huge
repeat
	if steps % 100 == 0 then plot(position, "o") end
	local wasBelow = position.y < 0
	velocity = velocity + gravity(position) * (dt / 2)
	position = position + velocity * dt
	velocity = velocity + gravity(position) * (dt / 2)
	steps, nearest = steps + 1, math.min(nearest, #position)
until wasBelow and position.y >= 0
plot(vec2(), "*")

for _, row in ipairs(screen) do print((table.concat(row):gsub(" +$", ""))) end
print(("period %.3f, closest approach %.4f, back at %s"):format(steps * dt, nearest, tostring(position)))
