require("expect").transcript [======[
=_ENV == _G, _VERSION
local _ENV = {x = 1} y = x + 1 return y
local function f(_ENV) return a + b end return f{a = 1, b = 2}
local function get() return x end _ENV = {x = 5} return get()
local function get() return x end do local _ENV = {x = 5} return get(), x end
_ENV = nil return x
local _ENV = 5 x = 1
local _ENV = {} return x.y
local _ENV = {} return (function() return x.y end)()
return _ENV["no" .. _VERSION].y
local old = _ENV local function swap() _ENV = {} return 1 end
  stored = swap() return stored, old.stored
local old = _ENV local new = {} kept, _ENV = 1, new return old.kept, new.kept
=load("return x", "n", "t", {x = 3})()
=load("return _ENV", "n", "t", nil)(), load("return _ENV", "n", "t", 7)()
=pcall(load("return x", "=n", "t", nil))
=load("return len", "n", "t", "text")() == string.len
local e = {} load("function f() g = 1 end f()", "n", "bt", e)() return e.g, g
=debug.getupvalue(load(""), 1)
=debug.getupvalue(function() return 1 end, 1)
local a return debug.getupvalue(function() return a, print end, 2)
local f = load("return function() return v end") local g = f()
  debug.setupvalue(f, 1, {v = 8}) return g()
local function f() return v end local function g() return v end local e = {v = 2}
  debug.upvaluejoin(f, 1, function() return e end, 1) return f(), g()
local f = load("return v") local sum = 0
  for i = 1, 400 do debug.setupvalue(f, 1, {v = i}) sum = sum + f() end return sum
local function get() return v end local sum, e = 0, {v = 1} local _G = _G _ENV = e
  for i = 1, 900 do sum = sum + get() if i == 600 then _ENV = {v = 2} end end return sum
=load(string.dump(function() return _VERSION end))()
=load(string.dump(function() return v end), "n", "b", {v = 4})()
local a, b return load(string.dump(function() return a, b end))()
local a, b return load(string.dump(function() return a, b end), "n", "b", 1)()
=load("return 1", "n", "b")
=load(string.dump(function() end), "n", "t")
local e = {} load("t = {}" .. (" t.a = {1, 2, x = y}; z = 3;"):rep(9000), "n", "t", e)() return e.z, #e.t.a
=load("local _ENV = {t = {}}" .. (" t.a = {1, 2}; z = 3;"):rep(9000) .. " return z")(), z
=getfenv, setfenv, newproxy, gcinfo, jit, bit, utf8, table.getn, table.move, table.foreach, coroutine.isyieldable
local names = {} for _, lib in ipairs{"coroutine", "package", "string", "table", "math", "bit32", "io", "os", "debug"} do
  for k in pairs(_G[lib]) do names[#names + 1] = k end end table.sort(names) return table.concat(names, " ")
=unpack == table.unpack, loadstring == load, package.loaders == package.searchers
=debug.getregistry()[2] == _G, debug.getregistry()[1] == coroutine.running()
]======]
