-- Vectors as plain tables with operators, as games without Mathsies have them. Most live for one expression.
local rounds = tonumber(arg[1]) or 100

local Vector = {}
Vector.__index = Vector

local function vector(x, y, z) return setmetatable({x = x, y = y, z = z}, Vector) end

function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y, a.z + b.z) end
function Vector.__sub(a, b) return vector(a.x - b.x, a.y - b.y, a.z - b.z) end
function Vector.__mul(a, scale) return vector(a.x * scale, a.y * scale, a.z * scale) end
function Vector:dot(other) return self.x * other.x + self.y * other.y + self.z * other.z end
function Vector:length() return math.sqrt(self:dot(self)) end

local bodies = {}
for i = 1, 200 do
	bodies[i] = {position = vector(i % 17, i % 5, i % 23), velocity = vector(0, 0, 0), goal = vector(i % 7, 9, -i % 11)}
end

for _ = 1, rounds * 300 do
	for _, body in ipairs(bodies) do
		local offset = body.goal - body.position
		local distance = offset:length()
		if distance < 0.5 then body.goal = vector(body.goal.z, -body.goal.x, body.goal.y) end
		body.velocity = body.velocity * 0.98 + offset * (0.3 / (distance + 0.1))
		body.position = body.position + body.velocity * (1 / 60)
	end
end

local sum = 0
for _, body in ipairs(bodies) do sum = sum + body.position:length() end
print(("%.9f"):format(sum))
