local expect = require "expect"

local function depth(n) if n == 0 then return 0 end return 1 + depth(n - 1) end
expect.equal(depth(15000), 15000)
expect.equal(coroutine.wrap(depth)(15000), 15000)

local chain = setmetatable({}, { __index = function(t, n) return n == 0 and 0 or t[n - 1] + 1 end })
expect.equal(chain[5000], 5000)

local function guarded(n) if n == 0 then return 0 end return select(2, assert(pcall(guarded, n - 1))) + 1 end
expect.equal(guarded(3000), 3000)
