local expect = require "expect"

expect.transcript [==[
=select("#"), select("#", nil, nil), select(2, "a", "b", "c")
=select(-1, "a", "b"), select(-2, "a", "b")
=select(5, "a")
=select("2", "a", "b"), select(1.9, "a", "b")
=select(0, "a")
=select(-3, "a")
=select("x")
=select()
]==]
