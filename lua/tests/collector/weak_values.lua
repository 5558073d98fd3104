local expect = require "expect"

local kept = {}
local cache = setmetatable({}, { __mode = "v" })
local function fill() cache[1], cache[2], cache.gone, cache.text, cache.number = kept, {}, {}, ("x"):rep(50), 1.5 end
fill()
collectgarbage()
collectgarbage()
expect.same(cache, { kept, text = ("x"):rep(50), number = 1.5 })
expect.equal(cache[1], kept)
