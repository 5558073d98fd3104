-- The native half of Minetest, as far as trees and explosions need it: a map of nodes, and bulk access to it.
local support = require("support")
local ignore = support.ignore

local builtin = support.share .. "/games/minetest/builtin/"
local core = {registered_nodes = {}, registered_entities = {}, CONTENT_AIR = 1, CONTENT_IGNORE = 2}
_G.core, _G.minetest, _G.INIT, _G.vector = core, core, "game", {metatable = {}}
for _, file in ipairs({"common/vector", "common/misc_helpers", "common/serialize", "game/voxelarea"}) do
	dofile(builtin .. file .. ".lua")
end

for name in ([[add_particle add_particlespawner check_single_for_falling is_protected log raillike_group register_abm
		register_craft register_craftitem register_lbm sound_play]]):gmatch("[%a_]+") do
	core[name] = ignore
end
core.settings = {get = ignore, get_bool = ignore}
function core.is_singleplayer() return true end

local names, ids = {}, {}

function core.register_node(name, definition)
	name = name:gsub("^:", "")
	definition.groups = definition.groups or {}
	names[#names + 1] = name
	core.registered_nodes[name], ids[name] = definition, #names
end
core.register_node("air", {})
core.register_node("ignore", {})

function core.get_content_id(name) return ids[name] end
function core.get_node_drops(name) return {name} end
function core.register_on_mods_loaded(callback) core.modsLoaded = callback end

local meta = {get_string = function() return "player" end}
function core.get_meta() return meta end

--- The content of each node that has changed, by its place. The rest is flat ground.
local changed

local function place(x, y, z) return (z * 1024 + y) * 1024 + x end

local function contentAt(x, y, z)
	return changed[place(x, y, z)] or y >= 0 and ids.air or y > -3 and ids["default:dirt"] or ids["default:stone"]
end

function core.get_node(pos) return {name = names[contentAt(pos.x, pos.y, pos.z)]} end
function core.set_node(pos, node) changed[place(pos.x, pos.y, pos.z)] = ids[node.name] end

local Manipulator = {update_map = ignore, update_liquids = ignore}
Manipulator.__index = Manipulator

function Manipulator:read_from_map(low, high)
	self.low, self.high = low, high
	return low, high
end

function Manipulator:each(visit)
	local index = 0
	for z = self.low.z, self.high.z do
		for y = self.low.y, self.high.y do
			for x = self.low.x, self.high.x do
				index = index + 1
				visit(index, x, y, z)
			end
		end
	end
end

function Manipulator:get_data()
	local data = {}
	self:each(function(index, x, y, z) data[index] = contentAt(x, y, z) end)
	return data
end

function Manipulator:set_data(data) self.data = data end

function Manipulator:write_to_map()
	self:each(function(index, x, y, z)
		if self.data[index] ~= contentAt(x, y, z) then
			changed[place(x, y, z)] = self.data[index]
			core.written = support.addNumber(core.written, index + self.data[index])
		end
	end)
end

function core.get_voxel_manip() return setmetatable({}, Manipulator) end
_G.VoxelManip = core.get_voxel_manip

local generator = {next = function(_, low, high) return math.random(low, high) end}
function _G.PseudoRandom() return generator end

local Stack = {}
Stack.__index = Stack
function Stack:get_name() return self.name end
function Stack:get_count() return self.count end
function Stack:set_count(count) self.count = count end
function _G.ItemStack(name) return setmetatable({name = name, count = 1}, Stack) end

function core.get_objects_inside_radius() return {} end

--- Starts a new map. `core.written` is a checksum of what is written to it in bulk.
function core.clearMap() changed, core.written = {}, 0 end

return core
