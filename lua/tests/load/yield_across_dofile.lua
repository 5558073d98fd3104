-- Not on LuaJIT: dofile is a C call there.
local expect = require "expect"
local scratch = require "scratch"

scratch.named("return coroutine.yield(1) + 1", function(name)
  local step = coroutine.wrap(function() return dofile(name) * 2 end)
  expect.results(step(), step(4))(1, 10)
end)
