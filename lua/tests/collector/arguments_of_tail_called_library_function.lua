local expect = require "expect"

local weak = setmetatable({}, { __mode = "v" })

local function list()
  weak[1] = { 3, 2, 1 }
  return weak[1]
end

local function sort()
  return table.sort(list(), function(a, b)
    collectgarbage()
    expect.equal(type(weak[1]), "table")
    return a < b
  end)
end

sort()
