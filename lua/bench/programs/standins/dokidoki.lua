-- The native half of Pax Britannica's engine: graphics, particles, the window, and the collision of polygons.
local support = require("support")
local ignore = support.ignore

local folder = support.share .. "/pax-britannica"
local engine = {drawn = 0}

local function provide(name, module) package.loaded[name] = module end

local function draw() engine.drawn = engine.drawn + 1 end

local gl = setmetatable({glVertex2d = draw}, {__index = function(self, name)
	self[name] = name:find("^GL_") and 0 or ignore
	return self[name]
end})
provide("gl", gl)

local noButtons = {}
_G.glfw = {
	PRESS = 1, KEY_ESC = 257, JOYSTICK_1 = 0, JOYSTICK_2 = 1, JOYSTICK_3 = 2, JOYSTICK_4 = 3,
	SetWindowTitle = ignore,
	GetJoystickButtons = function() return noButtons end,
}
provide("glfw", _G.glfw)

provide("dokidoki.kernel", {
	set_ratio = ignore, set_fps = ignore, set_max_frameskip = ignore, abort_main_loop = ignore, switch_scene = ignore,
})

local texture = {name = 0, enable = ignore, disable = ignore}
provide("dokidoki.graphics", {sprite_from_image = function(path)
	return {size = {support.imageSize(folder .. "/" .. path)}, tex = texture, draw = draw}
end})

provide("particles", {make_emitter = function() return {add_particle = draw, update = ignore, draw = ignore} end})

-- The game's polygons are all rectangles about their centres, so four axes decide whether two overlap.
local abs = math.abs

local function reach(axisX, axisY, facingX, facingY, box)
	return abs(axisX * facingX + axisY * facingY) * box.halfLength
		+ abs(axisY * facingX - axisX * facingY) * box.halfWidth
end

provide("collision.native", {
	make_polygon = function(corners)
		local halfLength, halfWidth = abs(corners[1]), abs(corners[2])
		return {halfLength = halfLength, halfWidth = halfWidth, radius = halfLength + halfWidth}
	end,
	collide = function(x1, y1, facingX1, facingY1, box1, x2, y2, facingX2, facingY2, box2)
		local x, y, radius = x2 - x1, y2 - y1, box1.radius + box2.radius
		if x * x + y * y > radius * radius then return false end
		local axes = {facingX1, facingY1, -facingY1, facingX1, facingX2, facingY2, -facingY2, facingX2}
		for i = 1, #axes, 2 do
			local axisX, axisY = axes[i], axes[i + 1]
			local both = reach(axisX, axisY, facingX1, facingY1, box1) + reach(axisX, axisY, facingX2, facingY2, box2)
			if abs(x * axisX + y * axisY) > both then return false end
		end
		return true, x, y
	end,
})

support.search(folder)
return engine
