-- A flock that roams between waypoints, and gangs up on the weakest enemy in range.
-- luacheck: globals state steer, read globals arena
local vec2 = require "mathsies.vec2"

local RANGE = 260
local ELBOW_ROOM = 50

state = { waypoint = arena.size / 2 }

---@type Steer
function steer(ship, friends, enemies)
  if vec2.distance(ship.position, state.waypoint) < 60 then
    state.waypoint = arena.size * vec2(0.1 + 0.8 * math.random(), 0.1 + 0.8 * math.random())
  end

  local thrust = vec2.normalise(state.waypoint - ship.position)
  for _, friend in ipairs(friends) do
    local gap = friend.position - ship.position
    thrust = thrust + (#gap < ELBOW_ROOM and -gap / #gap or gap / 1500) + (friend.velocity - ship.velocity) / 20
  end

  local weakest
  for _, enemy in ipairs(enemies) do
    if vec2.distance(ship.position, enemy.position) < RANGE and enemy.health < (weakest and weakest.health or 99) then
      weakest = enemy
    end
  end
  if not weakest then
    return thrust
  end
  local gap = weakest.position - ship.position
  return thrust, gap + weakest.velocity * (#gap / arena.shotSpeed)
end
