local expect = require "expect"

expect.transcript [==[
local t, m = {}, {} return setmetatable(t, m) == t, getmetatable(t) == m, getmetatable(setmetatable(t, nil))
=getmetatable(1), getmetatable(nil), getmetatable(print)
=setmetatable({})
=setmetatable({}, 1)
=setmetatable("s", {})
=getmetatable()
]==]
