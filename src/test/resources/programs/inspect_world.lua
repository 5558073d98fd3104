local inspect = require "inspect"

local world = { name = "aren\0a\n", size = { 1.5, -0.25, 1e100 }, [10] = true, ["two words"] = print, units = {} }
for i = 1, 20 do
  world.units[i] = setmetatable({ id = i, world = world, think = function() end }, { __index = world.size })
end
world.task = coroutine.create(print)
print(inspect(world))
print(inspect(world, { depth = 1, newline = " ", indent = "" }))
print(inspect(world.units[1], { process = function(item, path)
  if path[#path] ~= "world" and path[#path] ~= inspect.METATABLE then return item end
end }))
