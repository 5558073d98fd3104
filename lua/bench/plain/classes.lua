-- Class hierarchies: inherited methods, overrides, calls to the parent, and new instances.
local rounds = tonumber(arg[1]) or 12

local function class(parent)
	local new = setmetatable({}, parent)
	new.__index = new
	return new
end

local Entity = class()
function Entity:new(level)
	local instance = setmetatable({}, self)
	instance:init(level)
	return instance
end
function Entity:init(level) self.level, self.health = level, 40 + level end
function Entity:isAlive() return self.health > 0 end
function Entity:power() return self.level end
function Entity:hurt(amount) self.health = self.health - amount end
function Entity:attack(target) target:hurt(self:power()) end

local Fighter = class(Entity)
function Fighter:init(level)
	Entity.init(self, level)
	self.weapon = level % 5 + 1
end
function Fighter:power() return Entity.power(self) + self.weapon end

local Knight = class(Fighter)
function Knight:hurt(amount) Fighter.hurt(self, math.max(1, amount - 3)) end

local Paladin = class(Knight)
function Paladin:attack(target)
	Knight.attack(self, target)
	self.health = self.health + 1
end

local kinds, army, fallen = {Entity, Fighter, Knight, Paladin}, {}, 0
for i = 1, 1000 do army[i] = kinds[i % 4 + 1]:new(i % 9 + 1) end
for turn = 1, rounds * 400 do
	for i, unit in ipairs(army) do
		local slot = (i * 7 + turn) % #army + 1
		local target = army[slot]
		unit:attack(target)
		if not target:isAlive() then
			fallen = fallen + 1
			army[slot] = kinds[fallen % 4 + 1]:new(fallen % 9 + 1)
		end
	end
end
print(fallen)
