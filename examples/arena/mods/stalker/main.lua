-- Each ship follows a script: lie in wait, pounce, and slip away. Its progress is in a coroutine and its locals, and
-- nothing here knows about rollback, since snapshots cover both.
-- luacheck: globals steer
local vec2 = require "mathsies.vec2"

local POUNCE_WITHIN = 200

--- What a ship sees in one frame. It holds no `Ship`, which could not be sent to a player who joins.
---@alias Sight { at: vec2, beacon: vec2, prey: vec2? }

---@type table<integer, fun(sight: Sight): vec2, vec2?>
local scripts = {}

---@param sight Sight
local function stalk(sight)
  while true do
    local lair = vec2.detFromAngle(math.random() * 6.28) * 50
    while not (sight.prey and #sight.prey < POUNCE_WITHIN) do
      sight = coroutine.yield(sight.beacon + lair - sight.at)
    end
    for _ = 1, 90 do
      sight = coroutine.yield(sight.prey or lair, sight.prey)
    end
    for _ = 1, math.random(20, 40) do
      sight = coroutine.yield(-(sight.prey or lair))
    end
  end
end

---@type Steer
function steer(ship, _, enemies, beacon)
  local prey
  for _, enemy in ipairs(enemies) do
    local gap = enemy.position - ship.position
    if not prey or #gap < #prey then
      prey = gap
    end
  end
  scripts[ship.id] = scripts[ship.id] or coroutine.wrap(stalk)
  return scripts[ship.id]({ at = ship.position, beacon = beacon, prey = prey })
end
