require("expect").transcript [======[
=tonumber("inf"), tonumber("nan"), tonumber("0b1"), tonumber("0x1p4"), tonumber(" 1e1 "), tonumber("0xb"), tonumber(nil)
=tonumber("0x10", 16), tonumber("1.5", 10), tonumber("-ff", 16), tonumber(10, 2), tonumber(("z"):rep(20), 36), tonumber("", 10)
=tonumber("1", 37)
=tostring(print):match("^function: 0x%x+$") ~= nil
local k, b = collectgarbage("count") return k * 1024 == math.floor(k) * 1024 + b
=collectgarbage("generational"), collectgarbage("incremental"), collectgarbage("setmajorinc", 200), collectgarbage("isrunning")
collectgarbage("stop") collectgarbage() local running = collectgarbage("isrunning") collectgarbage("restart") return running
local t = table.pack(1, nil, nil) return t.n, t[1], table.pack().n
=table.unpack({1, 2, 3}, -1, 2)
=select("#", table.unpack({}, 1, 1e5)), select("#", ("x"):rep(1e5):byte(1, -1))
=table.unpack({}, 1, 1e7)
local t = setmetatable({1, 2, 3, 4}, {__len = function() return 2 end}) return table.concat(t, ","), table.unpack(t)
local t = setmetatable({2, 1, 0}, {__len = function() return 2 end}) table.sort(t) return t[1], t[2], t[3]
local t = setmetatable({1, 2, 3, 4}, {__len = function() return 2 end}) table.insert(t, 1, 0) return t[1], t[3], t[4], t[5]
local t = setmetatable({1, 2, 3, 4}, {__len = function() return 2 end}) return table.remove(t, 1), t[1], t[2], t[3]
local t, plain = setmetatable({}, {__len = function() return 0 end}), {}
  for i = 1, 900 do table.insert(i > 600 and t or plain, i) end return #plain, rawlen(t), t[1]
=table.unpack(setmetatable({}, {__len = function() return "x" end}))
=table.insert({}, 3, 1)
=table.insert({1}, 0, 1)
=table.insert({})
=table.remove({}), table.remove({1}, 2), table.remove({[0] = 5}, 0), table.remove({1, 2}, 1)
=table.remove({})
=table.remove({1}, 3)
=table.remove()
=table.concat({1, {}})
=table.maxn{[5.5] = 1}
=("abc"):find("", 4), ("abc"):find("", 5), ("abc"):match(".*", 9)
=("a\0b"):match("a\0(.)"), ("a\0b"):gsub("[\0]", "-"), ("a\0"):find("%z"), ("a b"):match("%g+")
=("abc"):sub(2, 2^31), ("abc"):sub(2^40), ("abc"):sub(-2^40), ("abc"):byte(3, 2^53)
=("abc"):gsub(".", "%y")
=("abc"):gsub(".", "%")
=("abc"):gsub(".", "%2")
=("abc"):gsub(".", "%%", -1)
=("abc"):find("%b")
=("abc"):find("(a)%2")
=("abc"):find("%")
=("ab"):rep(3, ","), ("x"):rep(-1)
=string.char(256)
=string.len()
=("%d %5.2s %q %x %i"):format(1.9, true, "a\r\0\n", 255, -3)
=("%d"):format(2^63)
=("%x"):format(-1)
=("%d"):format()
=("%q"):format({})
=("%F"):format(1)
=("%y"):format(1)
=("%100d"):format(1)
=("%------d"):format(1)
=math.ceil(-0.7), math.log(8, 2), math.log(1000, 10), math.log(1, nil), math.log10(100), math.pow(2, 3)
=("%.17g %.17g %.17g"):format(math.deg(3), math.rad(7), math.log(2^29, 2))
=math.max(1, 0/0), math.min(1, 0/0), 1 / math.max(0, -0), 1 / math.min(0, -0), math.max(1, 3, 2), math.min(4, 2, 3, 1)
=math.deg({})
=math.random(0)
=math.random(2, 1)
=math.random(1, 2, 3)
=math.random(1), math.random(4, 4)
=math.modf(-2.5), math.fmod(-5, 3), -5 % 3, math.ldexp(1, 4), math.frexp(8)
=bit32.band(), bit32.bor(), bit32.bxor(), bit32.btest(), bit32.bnot(0), bit32.band(-1, 2^32 + 5, 7.5)
=bit32.lshift(1, 31), bit32.lshift(1, 32), bit32.lshift(4, -1), bit32.rshift(-1, 1), bit32.rshift(1, -4), bit32.rshift(-1, 32)
=bit32.arshift(-8, 1), bit32.arshift(-8, 40), bit32.arshift(8, 40), bit32.arshift(-8, -1), bit32.lshift(1, 1.9)
=bit32.lrotate(2^31, 1), bit32.rrotate(1, 1), bit32.lrotate(6, -33), bit32.btest(1, 2), bit32.bxor(1, 3, "4")
=bit32.extract(0xf0, 4), bit32.extract(-1, 0, 32), bit32.replace(0, 0xff, 28, 4), bit32.replace(-1, 0, 0)
=bit32.extract(1, -1)
=bit32.extract(1, 0, 0)
=bit32.replace(1, 1, 30, 3)
=bit32.band(1, {})
local x = 1 for i = -40, 900 do x = bit32.bxor(bit32.lrotate(x, i), bit32.arshift(x, i % 50 - 9), bit32.lshift(i, i % 40))
  x = bit32.bor(bit32.rshift(x, 1), bit32.extract(x, i % 9, 5)) + bit32.band(bit32.bnot(x), i) end return x
=os.execute(), os.execute("exit 3")
=os.execute("true")
=io.popen("exit 2"):close()
=os.rename("/no/such", "/no/other")
=os.remove("/no/such")
=os.date("!%Y %Ey %Od %%", 0)
=os.date("%-d")
=os.date("%Ez")
=io.write() == io.stdout, io.stdout:write("") == io.stdout, io.stdout:flush()
=io.open("x", "rw")
=io.lines("/no/such")
=io.input("/no/such")
=loadfile("/no/such")
local f = io.tmpfile() f:write("a\n12 b"):seek("set") return f:read("*L", "*n", 1, "*a", "*l")
local f = io.tmpfile() local lines = f:lines() f:close() lines()
local name = os.tmpname() local f = io.open(name, "w") f:write("return x, ...") f:close() package.path = name
  local x, module, origin = loadfile(name, "t", {x = 1})(), package.searchers[2]("m") os.remove(name) return x, origin == name
package.searchers[5] = function(name) return function(...) return {...} end, "extra" end
  local m = require "custom" package.searchers[5] = nil return m[1], m[2]
package.preload.bad = function() error("no", 0) end pcall(require, "bad") return package.loaded.bad, pcall(require, "bad")
package.preload.own = function(name) return package.loaded[name] or "fresh" end return require "own"
package.preload.none = function() end return require "none"
local m = module("old.style", "old/style.lua", package.seeall) value = type(1) return m.value, _NAME, _G.value
local searchers = package.searchers package.searchers = nil local ok, why = pcall(require, "z") package.searchers = searchers return why
=package.config, package.searchpath("a.b", "?.x")
]======]
