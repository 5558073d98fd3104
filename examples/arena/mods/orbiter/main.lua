-- The ships hold a turning ring round the beacon, and fire at whoever is nearest.
-- luacheck: globals state steer, read globals arena
local mathsies = require "mathsies"
local detmath, vec2 = mathsies.detmath, mathsies.vec2

local RANGE = 220
local TURN_PER_FRAME = 0.016

state = { angle = 0 }

---@type Steer
function steer(ship, friends, enemies, beacon)
  state.angle = state.angle + TURN_PER_FRAME / (#friends + 1)
  local radius = 115 + 55 * detmath.sin(state.angle / 2)
  local post = beacon + vec2.detFromAngle(state.angle + ship.id * detmath.tau / 6) * radius

  local aim, nearest = nil, RANGE
  for _, enemy in ipairs(enemies) do
    local gap = enemy.position - ship.position
    if #gap < nearest then
      aim, nearest = gap + enemy.velocity * (#gap / arena.shotSpeed), #gap
    end
  end
  return (post - ship.position - ship.velocity * 10) / 20, aim
end
