local expect = require "expect"

expect.transcript [==[
local i = debug.getinfo(1) return i.source, i.short_src, i.what, i.currentline, i.linedefined, i.nups, type(i.func)
local i = debug.getinfo(loadstring("local u\nreturn function(a, b, ...)\nreturn u\nend", "@f.lua")())
  return i.source, i.short_src, i.what, i.currentline, i.linedefined, i.lastlinedefined, i.nups, i.nparams, i.isvararg,
  i.name, i.namewhat
local i = debug.getinfo(print) return i.source, i.short_src, i.what, i.currentline, i.linedefined, i.lastlinedefined
local i = debug.getinfo(1, "l") return i.currentline, i.source, i.func
local i = debug.getinfo(0, "nS") return i.name, i.namewhat, i.what
local t = debug.getinfo(loadstring("local a = 1\n\nlocal b = 2\nreturn a"), "L").activelines
  return t[1], t[2], t[3], t[4]
function who() local i = debug.getinfo(1, "n") return i.name, i.namewhat end local a, b = who() return a, b
local t = {f = who} local a, b = t.f() local c, d = t:f() return a, b, c, d
local mine = who local a, b = mine() return a, b, (function() local c, d = mine() return c, d end)()
=pcall(who)
=setmetatable({}, {__index = who}).x, setmetatable({}, {__add = who}) + 1
=select(2, pcall(function() return debug.getinfo(2, "S").what end))
local co = coroutine.create(function() coroutine.yield() end) coroutine.resume(co) return
  debug.getinfo(co, 0, "S").what, debug.getinfo(co, 1, "l").currentline, debug.getinfo(co, 2)
=debug.getinfo(100)
=debug.getinfo(1, "X")
=debug.getinfo("x")
]==]
