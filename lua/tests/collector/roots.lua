local expect = require "expect"

local weak = setmetatable({}, { __mode = "v" })
local function tracked(name)
  local object = { name }
  weak[name] = object
  return object
end
local function collected(...)
  collectgarbage()
  return ...
end
local holder = coroutine.wrap(function(...) coroutine.yield() return ... end)
holder(tracked("vararg"))
local closure = (function(value) return function() return value end end)(tracked("upvalue"))
local environment = setfenv(function() end, tracked("environment"))
local instance = setmetatable({}, tracked("metatable"))
for _ = 1, 3 do
  local list = { tracked("temporary"), collected() }
  expect.equal(weak.temporary, list[1])
  expect.equal(collected(tracked("argument")), weak.argument)
  for _ in pairs(tracked("iterated")) do assert(collected(true) and weak.iterated) end
  table.sort({ tracked("sorted"), {} }, function() assert(collected(true) and weak.sorted) end)
end
expect.results(holder(), closure(), getfenv(environment), getmetatable(instance))(
  weak.vararg, weak.upvalue, weak.environment, weak.metatable)
