local expect = require "expect"

setmetatable(_G, {
  __index = function(_, name) error("undeclared " .. name, 2) end,
  __newindex = function(_, name) error("new global " .. name, 2) end,
})
expect.error("undeclared missing", function() return missing end)
expect.error("new global fresh", function() fresh = 1 end)
expect.equal(loadstring("return type(require 'table.new')")(), "function")
