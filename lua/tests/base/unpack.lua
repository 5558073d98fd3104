local expect = require "expect"

expect.transcript [==[
=unpack({1, 2, 3})
=unpack({1, 2, 3}, 2)
=unpack({1, 2}, 0, 3)
=unpack({1}, 2, 1)
=unpack({1, 2}, nil, 1)
=unpack({[2147483647] = "top"}, 2147483647, 2147483647)
=unpack(setmetatable({}, {__index = function() return 1 end}), 1, 2)
=unpack()
=unpack("text")
=unpack({}, "x")
]==]
