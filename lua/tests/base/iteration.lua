local expect = require "expect"

expect.transcript [==[
=next({}), next({7})
=next({7}, 1)
=next({}, "absent")
=next()
=select("#", pairs({})), pairs({}) == pairs({}), select(3, ipairs({}))
=ipairs({})({5, 6}, 1)
=ipairs({})({5}, 1)
local n = 0 for _ in ipairs({1, false, nil, 4}) do n = n + 1 end return n
=pairs()
=ipairs(nil)
=ipairs("text")
]==]
