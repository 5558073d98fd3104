local expect = require "expect"

local even, odd
function even(n) if n == 0 then return true end return odd(n - 1) end
function odd(n) if n == 0 then return false end return even(n - 1) end
expect.equal(even(300001), false)

local function spread(n, ...) if n == 0 then return ... end return spread(n - 1, ...) end
expect.results(spread(100000, 1, nil))(1, nil)

local callable = setmetatable({}, {
  __call = function(self, n) if n == 0 then return "done" end return self(n - 1) end,
})
expect.equal(callable(100000), "done")
expect.equal(coroutine.wrap(even)(100000), true)
