local expect = require "expect"

local saved, runs = nil, 0
local function litter()
  local meta = getmetatable(newproxy(true))
  meta.__index = { name = "phoenix" }
  meta.__gc = function(proxy) saved, runs = proxy, runs + 1 end
end
litter()
collectgarbage()
collectgarbage()
expect.equal(saved.name, "phoenix")
saved = nil
collectgarbage()
collectgarbage()
expect.equal(runs, 1)
