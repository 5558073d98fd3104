-- What every unit can do. The kinds in units/ inherit from this.
local mathsies = require("mathsies")
local space = require("space")
local vec3, quat = mathsies.vec3, mathsies.quat

local Unit = require("class")("Unit")
Unit.maxSpeed, Unit.armour = 20, 0

function Unit:init(world, position)
	self.world, self.position, self.velocity, self.orientation = world, position, vec3(), quat()
	self.health, self.team = self.maxHealth, math.random(4)
	self.threats, self.stock = {}, {}
end

function Unit:forward() return vec3.rotate(space.FORWARD, self.orientation) end

function Unit:push(acceleration, dt) self.velocity = self.velocity + acceleration * dt end

function Unit:face(heading, rate)
	self.orientation = space.turn(self.orientation, vec3.cross(self:forward(), heading) * rate)
end

function Unit:isEnemy(other) return other.team ~= self.team end

function Unit:isFriend(other) return other.team == self.team end

function Unit:damage(amount, source, ...)
	if self.dead then return 0, false end
	amount = math.max(0.1, self:absorb(amount, source, ...) - self.armour)
	self.health = self.health - amount
	self.threats[source] = (self.threats[source] or 0) + 1
	self.dead = self.health <= 0 or nil
	self.world.events:post(self.dead and "died" or "damaged", self, source, amount, ...)
	return amount, self.dead
end

--- Starts a task that lasts several frames. It is given each frame's time step by `coroutine.yield`.
function Unit:begin(task)
	self.task = self.task or coroutine.wrap(function(dt)
		task(dt)
		self.task = nil
	end)
end

function Unit:update(dt)
	if self.task then self.task(dt) else self:think(dt) end
	self.velocity = space.limit(self.velocity, self.maxSpeed)
	self.position = self.position + self.velocity * dt
	if vec3.length2(self.position) > space.RADIUS * space.RADIUS then
		self.position, self.velocity = self.position * 0.98, -self.velocity
	end
end

return Unit
