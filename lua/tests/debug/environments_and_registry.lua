local expect = require "expect"

expect.transcript [==[
local f, env = function() end, {} return debug.setfenv(f, env) == f, debug.getfenv(f) == env
local co, env = coroutine.create(print), {} return debug.getfenv(co) == _G, debug.setfenv(co, env) == co,
  debug.getfenv(co) == env
local u, env = newproxy(), {} debug.setfenv(u, env) return debug.getfenv(u) == env
=debug.getfenv(1), debug.getfenv({})
=debug.setfenv({}, {})
=debug.getregistry()._LOADED == package.loaded, debug.getregistry()["FILE*"] == getmetatable(io.stdout)
=debug.setmetatable({}, nil), debug.getmetatable({})
=debug.setmetatable({}, 1)
]==]
