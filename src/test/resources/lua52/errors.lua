require("expect").transcript [======[
return error("here")
return string.rep()
=pcall(string.rep)
=("x"):rep({})
local t = {rep = string.rep} t:rep(1)
=assert(false, "why")
=assert(nil, nil)
=assert(false, {})
=assert(false, 12)
=assert()
error(12)
error()
local t = {} return t[1].x
local a, b return (a or b).x
local a = {} return (a and a.b).x
return ("x")()
return -"x"
return "x" + 1
return "inf" + 1
return "0b1" + 1
return {} .. "x"
return #nothing
nothing()
local t = {} t:nothing()
for _ in 5 do end
for _ in next, 5 do end
for i = "a", 1 do end
local t = {} t[nil] = 1
=next({}, 1)
=select(-2, 1)
=setmetatable({})
=xpcall(function(...) return ... end, print, 1, 2)
=xpcall(error, function(m) return m .. "!" end, "x")
=xpcall(print)
=coroutine.running()
=coroutine.status((coroutine.running()))
=coroutine.resume((coroutine.running()))
local main = coroutine.running() return coroutine.wrap(function() return coroutine.status(main), coroutine.running() end)()
=coroutine.wrap(function() return coroutine.resume((coroutine.running())) end)()
=pcall(coroutine.yield)
=coroutine.wrap(function() return pcall(table.sort, {1, 2}, coroutine.yield) end)()
=coroutine.wrap(math.abs)(-1)
local f = coroutine.wrap(function() end) f() f()
coroutine.wrap(function() error("x") end)()
=coroutine.create(1)
local function f() return debug.getinfo(1, "t").istailcall end local function g() return f() end return g(), (f())
=debug.setmetatable(10, nil), debug.getuservalue(1), debug.getuservalue(io.stdout)
local t = {} return debug.setuservalue(io.stdout, t) == io.stdout, debug.getuservalue(io.stdout) == t
=debug.setuservalue({}, {})
=debug.setuservalue(io.stdout, 1)
=type(debug.traceback(nil)), type(debug.traceback({})), type(debug.traceback(coroutine.running(), "x"))
local events = {} local function f() end local function g() return f() end
  debug.sethook(function(e) events[#events + 1] = e end, "c") g() debug.sethook() return table.concat(events, ",")
=debug.gethook()
=debug.getinfo(load("")).nups, debug.getinfo(1, "x")
=debug.getlocal(function(a) end, 1)
=debug.upvalueid(print, 1)
]======]
