local expect = require "expect"

expect.transcript [==[
=2 + 3 * 4 ^ 2 / 8, -2 ^ 2, 2 ^ -1, 2 ^ 3 ^ 2, - - 1
=1 .. 2 .. 3, 1 + 2 .. 3 + 4, "a" .. "b" == "ab"
=not 1 == 2, not (1 == 2), not nil and 1, #"abc" + 1, -#"ab"
=1 or 2 and nil, (1 or 2) and nil, nil and 1 or 2, false or nil, nil or false
=1 < 2 == true, 7 - 2 - 1, 8 / 2 / 2, 7 % 4 % 2
]==]
