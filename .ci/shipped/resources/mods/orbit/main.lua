local vec3 = require "mathsies.vec3"

local mod = {}

---@param ship table
---@param damage fun(offset: table, power: number): number
---@return string
function mod.report(ship, damage)
  ship:steer("LEFT", { thrust = 2, turns = { 1, 2 } })
  ship:onDock(function(speed) return speed * 2 end)
  return table.concat({ ship.speed, damage(vec3(3, 4, 0), 10), require("ffi").sizeof("int"), os.date("!%Y", 0) }, " ")
end

---@param ship table
---@return number
function mod.fly(ship)
  local position, names = vec3(0, 0, 0), {}
  for i = 1, 20000 do
    position = position + vec3(1, math.floor(i / 2), ship.speed)
    names[i % 8 + 1] = ("ship"):sub(i % 4)
  end
  return position.x + #names
end

return mod
