-- Mr. Rescue, a platform game, updated and drawn. Each round plays another floor or boss, with keys pressed at random.
local support = require("support")
local rng = require("rng")

local FRAMES = 300
local KEYS = {"left", "right", "up", "down", "s", "d", "a"}
local CHANCES = {left = 0.4, right = 0.5, up = 0.2, down = 0.1, s = 0.4, d = 0.5, a = 0.2}

local folder, held = support.share .. "/games/mrrescue", {}
local love, takeDrawn = require("standins.love")(folder, held)
local game = _G
game.love = love
support.search(folder)
require("main")
love.load()

local function enter(level, section)
	game.level = level
	game.ingame.enter()
	game.section = section
	game.map = game.Map.create(section, level)
	game.player:warp(game.map:getStart())
	game.ingame_state = game.INGAME_ACTIVE
end

local function pressKeys(random)
	for _, key in ipairs(KEYS) do
		local down = random() < CHANCES[key]
		if down and not held[key] then love.keypressed(key) end
		held[key] = down
	end
end

local BOSS_SECTIONS = {8, 11, 15}

return function(round)
	math.randomseed(round)
	for _, key in ipairs(KEYS) do held[key] = false end
	local random, sum, level = rng(round * 7919), 0, round % 3 + 1
	local section = round % 7 == 0 and BOSS_SECTIONS[level] or round % (BOSS_SECTIONS[level] - 1) + 1
	enter(level, section)
	for frame = 1, FRAMES do
		if game.ingame_state == game.INGAME_GAMEOVER then enter(level, section) end
		if frame % 15 == 0 then pressKeys(random) end
		love.update(1 / 60)
		love.draw()
		sum = support.addNumber(sum, game.player.x + game.player.y + game.score + takeDrawn())
	end
	return sum
end
