-- As much of LÖVE as Mr. Rescue uses. Nothing is shown or heard; what is drawn is counted.
local support = require("support")
local ignore = support.ignore

local function class(methods)
	methods.__index = methods
	return function(fields) return setmetatable(fields, methods) end
end

local function getWidth(self) return self.width end
local function getHeight(self) return self.height end

local Image = class({getWidth = getWidth, getHeight = getHeight, setFilter = ignore, setWrap = ignore})
local Quad = class({
	getWidth = getWidth,
	getHeight = getHeight,
	setViewport = function(self, x, y, width, height) self.x, self.y, self.width, self.height = x, y, width, height end,
})
local SpriteBatch = class({
	add = function(self) self.count = self.count + 1 end,
	clear = function(self) self.count = 0 end,
})
local Source = class({play = ignore, stop = ignore, setLooping = ignore, setPitch = ignore, setVolume = ignore})

---@param folder string The game's files.
---@param held table<string, boolean> The keys that are down.
---@return table love
---@return fun(): integer takeDrawn How many sprites and letters were drawn since the last call.
return function(folder, held)
	local drawn, joysticks = 0, {}
	local graphics = {}
	for name in ([[clear pop push rectangle scale setBackgroundColor setBlendMode setCanvas setColor setDefaultFilter
			setFont setScissor translate]]):gmatch("%a+") do
		graphics[name] = ignore
	end

	function graphics.newImage(path)
		local width, height = support.imageSize(folder .. "/" .. path)
		return Image({width = width, height = height})
	end
	graphics.newImageFont = graphics.newImage
	function graphics.newCanvas(width, height) return Image({width = width, height = height}) end
	function graphics.newQuad(x, y, width, height) return Quad({x = x, y = y, width = width, height = height}) end
	function graphics.newSpriteBatch() return SpriteBatch({count = 0}) end
	function graphics.getWidth() return 768 end
	function graphics.getHeight() return 600 end
	function graphics.draw(drawable) drawn = drawn + (drawable.count or 1) end
	function graphics.print(text) drawn = drawn + #tostring(text) end
	graphics.printf = graphics.print

	local love = {
		graphics = graphics,
		audio = {newSource = function() return Source({}) end, stop = ignore},
		sound = {newSoundData = function(path) return path end},
		window = {setMode = ignore},
		keyboard = {isDown = function(key) return held[key] == true end},
		joystick = {getJoysticks = function() return joysticks end},
		filesystem = {getInfo = ignore, load = function(path) return assert(loadfile(folder .. "/" .. path)) end},
	}
	return love, function()
		local count = drawn
		drawn = 0
		return count
	end
end
