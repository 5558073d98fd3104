local assert = require "luassert"
local spy, stub, match = require "luassert.spy", require "luassert.stub", require "luassert.match"

local function try(check)
  local ok, problem = pcall(check)
  print(ok, (tostring(problem):gsub("0x%x+", "ADDRESS")))
end
local ship = { fire = function(_, shots) return shots * 2 end, dock = function() end }
spy.on(ship, "fire")
stub(ship, "dock").returns("docked")
print(ship:fire(3), ship:dock())

try(function() assert.spy(ship.fire).was.called_with(match._, match.is_number()) end)
try(function() assert.spy(ship.fire).was.called(2) end)
try(function() assert.are.same({ 1, { a = 2 } }, { 1, { a = 2 } }) end)
try(function() assert.are.same({ 1, { a = 2 } }, { 1, { a = 3 } }) end)
try(function() assert.is_not.equal(0.1, 0.1) end)
try(function() assert.near(1, 1.2, 0.1) end)
try(function() assert.has_error(function() error("boom") end, "bang") end)
try(function() assert.matches("^%d+$", "12a") end)
try(function() assert.is_nil(false, "with a message") end)
