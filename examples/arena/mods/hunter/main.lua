-- Each ship picks a victim, chases it until it is gone, and aims where it is going to be.
-- luacheck: globals state steer, read globals arena
local vec2 = require "mathsies.vec2"

local RANGE = 240
local KEEP_AWAY = 130

-- The global `state` outlives a reload: edit this file, and the chases go on.
state = { victims = {} }

---@param ship Ship
---@param enemies Ship[]
---@return Ship?
local function victim_of(ship, enemies)
  for _, enemy in ipairs(enemies) do
    if enemy.id == state.victims[ship.id] then
      return enemy
    end
  end
  local victim = enemies[math.random(math.max(1, #enemies))]
  state.victims[ship.id] = victim and victim.id
  return victim
end

---@type Steer
function steer(ship, _, enemies, beacon)
  local victim = victim_of(ship, enemies)
  if not victim then
    return beacon - ship.position
  end
  local gap = victim.position - ship.position
  local lead = gap + victim.velocity * (#gap / arena.shotSpeed)
  local thrust = #gap > KEEP_AWAY and lead or vec2.detRotate(gap, 2)
  return thrust, #gap < RANGE and lead
end
