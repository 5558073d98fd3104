-- A wireframe cube, taken through model, view and projection matrices to a screen of characters.
local mathsies = require("mathsies")
local detmath, vec3, quat, mat4 = mathsies.detmath, mathsies.vec3, mathsies.quat, mathsies.mat4

local width, height = 56, 24
local model = mat4.transform(vec3(), quat.detFromAxisAngle(vec3(0, 0.5, 0)))
local tilt = quat.detFromAxisAngle(vec3(0.4, 0, 0))
local view = mat4.camera(vec3.rotate(vec3(0, 0, -5.5), tilt), tilt)
-- A character is about twice as tall as it is wide.
local projection = mat4.detPerspectiveLeftHanded(width / height / 2, detmath.tau / 9, 100, 0.1)
local viewport = mat4.transform(vec3(width / 2 + 1, height / 2, 0), quat(), vec3(width / 2, -height / 2, 1))
local toScreen = viewport * projection * view * model

local screen = {}
for row = 1, height do
	screen[row] = {}
	for column = 1, width do screen[row][column] = " " end
end

local function plot(point, mark)
	local cell = toScreen * point
	screen[math.floor(cell.y)][math.floor(cell.x)] = mark
end

local corners = {}
for i = 0, 7 do corners[i + 1] = vec3(i % 2, math.floor(i / 2) % 2, math.floor(i / 4)) * 2 - 1 end
for _, from in ipairs(corners) do
	for _, to in ipairs(corners) do
		if vec3.distance(from, to) == 2 then
			for step = 1, 19 do plot(from + (to - from) * (step / 20), ".") end
		end
	end
end
for _, corner in ipairs(corners) do plot(corner, "#") end

for _, row in ipairs(screen) do print((table.concat(row):gsub(" +$", ""))) end
print("corner (1, 1, 1) is at " .. tostring(toScreen * vec3(1)))
