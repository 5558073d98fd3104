-- Pax Britannica, a strategy game with one button a player, updated and drawn. A cycle is a battle of four players.
local support = require("support")
local rng = require("rng")
local engine = require("standins.dokidoki")

local FRAMES = 100
local KEYS = {("AFHL"):byte(1, 4)}

-- Holding a button for longer builds a larger ship.
local HOLDS = {15, 15, 15, 60, 60, 130}

_G.arg = {"--no-music"}
_G.dokidoki_disable_debug = true
_G.os.time = function() return 1 end
_G.math.mod = math.fmod
local theGame = require("the_game")

local scene, random, players

local function pressButtons()
	for i, player in ipairs(players) do
		player.wait = player.wait - 1
		if player.wait <= 0 then
			player.down = not player.down
			player.wait = player.down and HOLDS[math.ceil(random() * #HOLDS)] or math.ceil(random() * 90)
			scene.handle_event({type = "key", key = KEYS[i], is_down = player.down})
		end
	end
end

return function(round)
	if round == 1 then
		scene, random, players = theGame.make(), rng(1), {}
		for i = 1, #KEYS do players[i] = {wait = 2, down = false} end
	end
	local sum = 0
	for _ = 1, FRAMES do
		engine.drawn = 0
		pressButtons()
		scene.update(1 / 60)
		scene.draw()
		sum = support.addNumber(sum, engine.drawn)
	end
	return support.addNumber(sum, math.random(1000000))
end
