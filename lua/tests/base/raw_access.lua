local expect = require "expect"

expect.transcript [==[
=rawget({5}, 1), rawget({}, nil), rawequal("a", "a"), rawequal({}, {}), rawequal(0 / 0, 0 / 0), rawequal(1, 1.0)
local t = {} return rawset(t, "k", 1) == t, t.k
=rawget("s", 1)
=rawget({})
=rawset({}, 1)
=rawset({}, nil, 1)
=rawset({}, 0 / 0, 1)
=rawequal(1)
]==]
