-- The units, a grid to find them by, and the deposits of ore.
local vec3 = require("mathsies").vec3
local Events = require("events")
local space = require("space")
local floor = math.floor

local World = require("class")("World")
local POPULATION, SECTOR = 200, 28

function World:init(kinds)
	self.kinds, self.events = kinds, Events()
	self.units, self.byId, self.sectors, self.ore, self.claims, self.ledger, self.log = {}, {}, {}, {}, {}, {}, {}
	self.time, self.frame, self.lastId = 0, 0, 0
	for _ = 1, 900 do self:deposit(space.scatter(space.RADIUS), math.random(50)) end
	for i = 1, POPULATION do self:spawn(kinds[i % #kinds + 1].className, space.scatter(space.RADIUS * 0.7)) end
end

function World:spawn(name, position)
	if #self.units >= POPULATION + 20 then return nil, "the colony is full" end
	local unit = self.kinds[name](self, position)
	self.lastId = self.lastId + math.random(5000)
	unit.id = self.lastId
	self.units[#self.units + 1], self.byId[unit.id] = unit, unit
	self.events:post("spawned", unit, unit, 1)
	return unit
end

function World.plot(position) return floor(position.x / 8), floor(position.z / 8) end

function World:oreAt(x, z) return self.ore[x] and self.ore[x][z] or 0 end

function World:deposit(position, amount)
	local x, z = World.plot(position)
	local total = self:oreAt(x, z) + amount
	self.ore[x] = self.ore[x] or {}
	self.ore[x][z] = total > 0 and total or nil
	return total, x, z
end

local function sectorKey(position) return floor(position.x / SECTOR) .. "," .. floor(position.z / SECTOR) end

--- Iterates over the other units in a unit's sector that are within a radius, and their distances.
function World:around(unit, radius)
	local sector, index = self.sectors[sectorKey(unit.position)] or {}, 0
	return function()
		while index < #sector do
			index = index + 1
			local other = sector[index]
			local distance = vec3.distance(unit.position, other.position)
			if other ~= unit and distance < radius then return other, distance end
		end
	end
end

function World:closest(unit, radius, accepts, ...)
	local best
	for other, distance in self:around(unit, radius) do
		if distance < radius and accepts(unit, other, ...) then best, radius = other, distance end
	end
	return best, radius
end

function World:credit(account, amount) self.ledger[account] = (self.ledger[account] or 0) + floor(amount) end

function World:note(...)
	self.log[self.frame % 16 + 1] = table.concat({...}, " ")
end

function World:update(dt)
	self.time, self.frame, self.sectors = self.time + dt, self.frame + 1, {}
	for _, unit in ipairs(self.units) do
		local key = sectorKey(unit.position)
		self.sectors[key] = self.sectors[key] or {}
		table.insert(self.sectors[key], unit)
	end
	for i = 1, #self.units do self.units[i]:update(dt) end
	self.events:flush()

	local living = {}
	for _, unit in ipairs(self.units) do
		if unit.dead then self.byId[unit.id], self.claims[unit] = nil, nil else living[#living + 1] = unit end
	end
	self.units = living
	if #living < POPULATION then
		self:spawn(self.kinds[math.random(#self.kinds)].className, space.scatter(space.RADIUS * 0.7))
	end
end

function World:checksum()
	local sum = self.events.delivered
	for _, amount in pairs(self.ledger) do sum = sum + amount end
	for _, line in pairs(self.log) do sum = sum + #line end
	for _, unit in ipairs(self.units) do sum = sum + #unit.position + unit.orientation.w + unit.health end
	return sum
end

return World
