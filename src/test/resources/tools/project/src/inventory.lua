--- What a ship carries.
-- @module inventory
local inventory = {}

--- Adds to a stack of items.
-- @tparam table hold the counts, by name
-- @string name what to add
-- @int[opt=1] count how many
-- @treturn int the new count
-- @usage inventory.add(hold, "ore", 3)
function inventory.add(hold, name, count)
  local unused = 1
  hold[name] = (hold[name] or 0) + (count or 1)
  total = hold[name]
  return hold[name]
end

return inventory
