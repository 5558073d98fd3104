local expect = require "expect"

local function litter() getmetatable(newproxy(true)).__gc = function() error("in finaliser", 0) end end
litter()
expect.error("in finaliser", collectgarbage)
expect.equal(collectgarbage(), 0)
