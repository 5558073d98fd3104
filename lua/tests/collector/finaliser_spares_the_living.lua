local expect = require "expect"

local ran = false
local proxy = newproxy(true)
getmetatable(proxy).__gc = function() ran = true end
local function litter() setmetatable({}, { __gc = function() ran = true end }) end
litter()
collectgarbage()
collectgarbage()
expect.results(ran, type(proxy))(false, "userdata")
