local expect = require "expect"

expect.transcript [==[
=xpcall(function(...) return ... end, print, 1, 2)
=xpcall(error, function(e) return e .. "!", "extra" end, "x")
=xpcall(error, function() end)
=xpcall(nil, function(e) return e end)
=xpcall(function() local x; x() end, function() return debug.getinfo(2, "l").currentline end)
=(xpcall(error, error))
=xpcall(function() return pcall(error, "inner") end, function() return "outer" end)
=xpcall(function() error("a", 0) end, function(e) return select(2, pcall(error, e .. "b", 0)) end)
=xpcall(print)
=xpcall(print, 5)
]==]
