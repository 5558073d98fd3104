-- Makes some entities and moves them for twenty frames, pausing after each.
local vec3 = require("mathsies").vec3

---@param count integer
---@param pause fun()
return function(count, pause)
  local all = {}
  for i = 1, count do
    all[i] = { position = vec3(i, 0, 0), velocity = vec3(0, 1, 0) }
  end
  for _ = 1, 20 do
    pause()
    for _, entity in ipairs(all) do
      entity.position = entity.position + entity.velocity * 0.1
    end
  end
end
