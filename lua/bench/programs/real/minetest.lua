-- Minetest Game's trees and TNT, on Minetest's own vectors and serialiser. Each round grows a wood, blows holes in it,
-- and saves and loads a record of what it did. Held back: do not tune for this.
local support = require("support")
local core = require("standins.minetest")

local TREES, BLASTS = 120, 12
local mods, vector = support.share .. "/games/minetest/games/minetest_game/mods/", _G.vector

for name in ("tree leaves apple jungletree jungleleaves pine_tree pine_needles"):gmatch("%S+") do
	core.register_node("default:" .. name, {groups = {flammable = 2}})
end
for name in ("default:dirt default:stone default:snow fire:basic_flame"):gmatch("%S+") do
	core.register_node(name, {on_construct = support.ignore})
end
local default = {
	get_translator = core.get_translator("default"),
	node_sound_leaves_defaults = support.ignore,
	node_sound_wood_defaults = support.ignore,
}
_G.default = default
dofile(mods .. "default/trees.lua")
dofile(mods .. "tnt/init.lua")
core.modsLoaded()

local growers = {"grow_tree", "grow_jungle_tree", "grow_pine_tree"}

local function somewhere(height) return vector.new(math.random(-40, 40), height, math.random(-40, 40)) end

return function(round)
	math.randomseed(round)
	core.clearMap()
	local record = {}
	for i = 1, TREES do
		local grower, position = growers[math.random(#growers)], somewhere(0)
		default[grower](position, grower ~= "grow_jungle_tree" and i % 2 == 0 or nil)
		record[i] = {action = grower, position = position, label = core.pos_to_string(position)}
	end
	for _ = 1, BLASTS do
		_G.tnt.boom(somewhere(math.random(-2, 6)), {radius = math.random(2, 6), disable_drops = true})
	end
	local sum = core.written
	for _, entry in ipairs(core.deserialize(core.serialize(record))) do
		local distance = vector.distance(entry.position, core.string_to_pos(entry.label) * 2)
		sum = support.addNumber(support.addText(sum, entry.action), distance)
	end
	return sum
end
