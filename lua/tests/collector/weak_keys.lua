local expect = require "expect"

local kept = {}
local notes = setmetatable({}, { __mode = "k" })
local function fill()
  for i = 1, 100 do notes[{}], notes[function() return i end] = i, i end
  notes[coroutine.create(fill)], notes[kept], notes.name = 1, { "value" }, {}
end
fill()
collectgarbage()
collectgarbage()
expect.same(notes, { [kept] = { "value" }, name = {} })
