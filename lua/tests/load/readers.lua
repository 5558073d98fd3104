local expect = require "expect"

expect.transcript [==[
local parts, i = {"ret", "urn ", 4, "2"}, 0 return load(function() i = i + 1 return parts[i] end)()
local parts, i = {"return 1", "", "+ 1"}, 0 return load(function() i = i + 1 return parts[i] end)()
=load(("x = = 1"):gmatch("."))
=load(("x = = 1"):gmatch("."), "=named")
=load(function() return {} end)
=load(function() error("reader failed", 0) end)
=load(string.dump(function() return 5 end):gmatch("."))()
]==]
