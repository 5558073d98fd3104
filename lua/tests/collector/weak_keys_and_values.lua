local expect = require "expect"

local kept = {}
local t = {}
local function fill() t[kept], t[{}], t[1], t.both = {}, kept, {}, kept end
fill()
setmetatable(t, { __mode = "kv" })
collectgarbage()
collectgarbage()
expect.same(t, { both = kept })
