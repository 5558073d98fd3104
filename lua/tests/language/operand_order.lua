-- A local is read when its operator runs, after any call in the other operand; an upvalue is read before.
local expect = require "expect"

local a, t, old
local function change(result)
  a, t = 2, {"new", "second"}
  return result
end
local function reset()
  a, t = 1, {"old", "second"}
  old = t
end

reset()
expect.equal(a + change(1), 3)
reset()
expect.equal((a) + change(1), 3)
reset()
expect.equal(a < change(2), false)
reset()
expect.equal(a > change(1), true)
reset()
expect.equal(a == change(2), true)
reset()
expect.equal(t[change(1)], "new")
reset()
t.x = change(5)
expect.results(old.x, t.x)(nil, 5)
reset()
t[a] = change(5)
expect.same(t, {"new", 5})
reset()
expect.same({[a] = change(5)}, {[2] = 5})

-- These copy the local first.
reset()
expect.equal(a .. change(1), "11")
reset()
expect.same({a, change(5)}, {1, 5})
reset()
expect.equal((a or 0) + change(1), 2)
reset()
t[a], a = change(5), 7
expect.results(t[1], t[2], a)(5, "second", 7)
reset()
expect.equal((function() return a + change(1) end)(), 2)
