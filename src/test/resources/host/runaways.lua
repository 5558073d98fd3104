--- STEPS an empty loop
while true do end
--- STEPS a goto loop
::top:: goto top
--- STEPS a numeric loop
for i = 1, math.huge do end
--- STEPS a loop with a step of zero
for i = 1, 2, 0 do end
--- STEPS an iterator that is a library function
for _ in math.abs, 1, 1 do end
--- STEPS endless tail calls
local function f() return f() end f()
--- STEPS pcall round a loop
while true do pcall(function() while true do end end) end
--- STEPS pcall with nothing after it
return pcall(function() while true do end end)
--- STEPS a loop in an error handler
xpcall(error, function() while true do end end)
--- STEPS a loop in a coroutine
return coroutine.resume(coroutine.create(function() while true do end end))
--- STEPS coroutines that take turns
local f = coroutine.wrap(function() while true do coroutine.yield() end end) while true do f() end
--- STEPS a loop in a metamethod
return setmetatable({}, {__index = function() while true do end end}).x
--- STEPS a loop in __tostring
print(setmetatable({}, {__tostring = function() while true do end end}))
--- STEPS a loop in a finaliser
getmetatable(newproxy(true)).__gc = function() while true do end end collectgarbage()
--- STEPS finalisers that breed
local function breed() for _ = 1, 2 do getmetatable(newproxy(true)).__gc = breed end collectgarbage() end
breed() while true do collectgarbage() end
--- STEPS a loop in a reader
return load(function() while true do end end)
--- STEPS a loop in a comparison
table.sort({3, 2, 1}, function() while true do end end)
--- STEPS a loop in a callback that Java swallows
swallow(function() while true do end end) return "survived"
--- STEPS a pattern that backtracks
return ("a"):rep(200):find(("a-"):rep(20) .. "b")
--- STEPS a plain search
local s, p = ("a"):rep(5e5), ("a"):rep(2e5) .. "b" while true do s:find(p, 1, true) end
--- STEPS a balance pattern
return ("("):rep(2e5):find("%b()")
--- STEPS gsub in a loop
local s = ("ab"):rep(1e5) while true do s:gsub(".", "%0%0") end
--- STEPS sorting in a loop
local t = {} for i = 1, 1e5 do t[i] = -i end while true do table.sort(t) end
--- STEPS inserting at the front
local t = {} for i = 1, 5e4 do t[i] = i end while true do table.insert(t, 1, 0) table.remove(t, 1) end
--- STEPS moving nothing far
table.move({}, 1, 2e9, 2)
--- STEPS inserting far below
table.insert({}, -2e9, 0) while true do end
--- STEPS joining empty strings
local t = {} for i = 1, 1e5 do t[i] = "" end while true do table.concat(t) end
--- STEPS repeating nothing
while true do (""):rep(2e9) end
--- STEPS unpacking in a loop
while true do unpack({}, 1, 7999) end
--- STEPS passing long lists on
local function f(...) return f(1, select(2, ...)) end f(unpack({}, 1, 7999))
--- STEPS returning long lists
local function f(...) while true do (function(...) return 1, ... end)(...) end end f(unpack({}, 1, 7999))
--- STEPS comparing long strings
local a, b = ("a"):rep(5e5), ("a"):rep(5e5 - 1) .. "a" while a == b do end
--- STEPS ordering long strings
local a, b = ("a"):rep(5e5), ("a"):rep(5e5) .. "b" while a < b do end
--- STEPS long strings as keys
local t, key = {[("a"):rep(5e5)] = true}, ("a"):rep(5e5 - 1) .. "a" while t[key] do end
--- STEPS keys that collide
local t, pad = {}, ("a"):rep(200) for i = 1, 1e9 do t[pad .. i % 3e4 .. pad] = i end
--- STEPS arithmetic on a long string
local s = ("0"):rep(5e5) while true do local _ = s + 1 end
--- RUNTIME a long string as an argument
local s = ("0"):rep(5e5) while true do math.abs(s) end
--- STEPS a long body
loadstring("local x = 0 while true do " .. ("x = x + 1 "):rep(5e3) .. " end")()
--- STEPS a long function
local f = loadstring("local x = 0 " .. ("x = x + 1 "):rep(5e3)) while true do f() end
--- STEPS parsing in a loop
local source = ("x = 1 "):rep(1e4) while true do loadstring(source) end
--- STEPS parsing many labels
local parts = {} for i = 1, 3e4 do parts[i] = "goto a" .. i end
local source = table.concat(parts, " ") while true do loadstring(source) end
--- STEPS fresh hot code
while true do loadstring("for i = 1, 400 do end")() end
--- STEPS collecting in a loop
local keep = {} for i = 1, 5e4 do keep[i] = {} end while true do collectgarbage() end
--- STEPS garbage just under the limit
local keep, new = {}, require "table.new" for i = 1, 1.8e5 do keep[i] = {} end while keep do new(3e5, 0) end
--- STEPS big empty tables
local new = require "table.new" while true do new(5e5, 0) end
--- STEPS scanning an emptied table
local t = {} for i = 1, 5e4 do t[i] = i end for i = 1, 5e4 - 1 do t[i] = nil end while true do next(t) end
--- STEPS a long chain of __index
local t = {} for _ = 1, 90 do t = setmetatable({}, {__index = t}) end while true do local _ = t.x end
--- STEPS tracebacks of a deep stack
local function f(n) if n > 0 then f(n - 1) return end while true do debug.traceback() end end f(15000)
--- STEPS errors blamed far down
local function f(n) if n > 0 then f(n - 1) return end while true do pcall(error, "x", 14000) end end f(15000)
--- STEPS environments far down
local function f(n) if n > 0 then f(n - 1) return end while true do getfenv(14000) end end f(15000)
--- STEPS errors in a loop
while true do pcall(function() return nil + 1 end) end
--- STEPS errors in a long function
local f = loadstring("if ... then " .. ("x = 1 "):rep(5e3) .. " end return y.z") while true do pcall(f) end
--- STEPS long messages through a wrapper
local s = ("x"):rep(5e5) while true do pcall(coroutine.wrap(function() error(s, 0) end)) pcall(assert, false, s) end
--- STEPS Java exceptions in a loop
while true do pcall(explode) end
--- STEPS a flood of lines
while true do print() end
--- STEPS a flood without line breaks
local s = ("x"):rep(1e5) while true do io.write(s) end
--- STEPS formatting wide numbers
while true do ("%.99f"):format(1e308) end
--- STEPS missing modules in a loop
while true do pcall(require, "missing") end
--- STEPS filling C memory
local ffi = require "ffi" local a = ffi.new("char[4000000]") while true do ffi.fill(a, 4000000) end
--- STEPS slow maths
local detmath = require "mathsies.detmath" while true do detmath.exp(700) end
--- STEPS a shared table given to Java
local t = {} for _ = 1, 40 do t = {t, t} end while true do pcall(consume, t) end
--- STEPS a shared table encoded
local t = {} for _ = 1, 18 do t = {t, t} end while true do require("string.buffer").encode(t) end
--- STEPS a list of arguments that grows
local f = loadstring("local f = ... return function(...) return f()(" .. ("1, "):rep(200) .. "...) end")
local g g = f(function() return g end) g()
--- MEMORY one huge string
return pcall(string.rep, "x", 1e9)
--- MEMORY a string that doubles
local s = "x" while true do s = s .. s end
--- MEMORY a list of numbers
local t = {} for i = 1, math.huge do t[i] = i end
--- MEMORY a list of strings
local t = {} for i = 1, math.huge do t[i] = "item " .. i end
--- MEMORY a chain of tables under pcall
local t while true do pcall(function() while true do t = {t} end end) end
--- MEMORY a chain of closures
local f while true do local g = f f = function() return g end end
--- MEMORY a list of matrices
local mat4, t = require "mathsies.mat4", {} for i = 1, math.huge do t[i] = mat4(i) end
--- MEMORY matrices over old items
local mat4, t = require "mathsies.mat4", {}
for i = 1, 2e6 do t[i] = t end
for i = 1, 2e6 do t[i] = mat4(i) end
--- MEMORY many coroutines
local t = {} for i = 1, math.huge do t[i] = coroutine.wrap(function() coroutine.yield() end) t[i]() end
--- MEMORY deep coroutines with big frames
local f = loadstring("local f, n = ... local " .. ("a, "):rep(190) .. "a if n > 0 then f(f, n - 1) else coroutine.yield() end")
local t = {} for i = 1, math.huge do t[i] = coroutine.wrap(f) t[i](f, 5000) end
--- MEMORY deep coroutines inside one another
local function f(n) if n > 0 then f(n - 1) else coroutine.wrap(f)(10000) end end f(0)
--- MEMORY long lists in every frame
local function f(...) f(1, ...) end f(unpack({}, 1, 7999))
--- MEMORY a table hidden under each callback
local function f() local t = {} for i = 1, 4e5 do t[i] = i end table.sort({1, 2}, f) return t end f()
--- MEMORY a table hidden under each call of Java
local function f() local t = {} for i = 1, 4e5 do t[i] = i end swallow(f) return t end f()
--- MEMORY a table hidden under a callback that Java kept
keep(function() local t = {} for i = 1, 4e5 do t[i] = i end fire() return t end) fire()
--- MEMORY a result hidden in each gsub
local big = ("x"):rep(2e6) local function f(c) return c == "a" and big or ("ab"):gsub(".", f) end f()
--- MEMORY functions that Java keeps
for i = 1, math.huge do local s = ("x"):rep(1e5) .. i keep(function() return s end) end
--- MEMORY a big join
local s, t = ("x"):rep(1e6), {} for i = 1, 1000 do t[i] = s end return table.concat(t)
--- MEMORY a big replacement
return (("x"):rep(1e5):gsub(".", ("y"):rep(1e4)))
--- MEMORY a big format
local s = ("x"):rep(4e6) return (("%s"):rep(100)):format(unpack(setmetatable({s, s, s, s, s, s, s, s}, {}), 1, 100))
--- MEMORY a string buffer
local buffer, s = require("string.buffer").new(), ("x"):rep(1e4) while true do buffer:put(s) end
--- MEMORY decoding many tables
local buffer = require "string.buffer"
return buffer.decode("\12\255" .. "\1\9\61\0" .. buffer.encode({}):rep(4e6))
--- MEMORY a reader that never ends
local s = (" "):rep(1e5) return load(function() return s end)
--- MEMORY compiled chunks
local t, source = {}, ("x = 1 "):rep(1e3) for i = 1, math.huge do t[i] = loadstring(source .. "x = " .. i) end
--- MEMORY long chunk names
local t, name = {}, ("x"):rep(1e6) for i = 1, math.huge do t[i] = loadstring("return " .. i, name) end
--- MEMORY small pieces of big strings
local t = {} for i = 1, math.huge do t[i] = (("x"):rep(1e5) .. i):sub(1, 6e4) end
--- MEMORY big keys of small tables
local t = {} for i = 1, math.huge do t[i] = {[("x"):rep(1e5) .. i] = true} end
--- MEMORY one huge table
return require("table.new")(1e8, 0)
--- MEMORY one huge C array
return require("ffi").new("double[?]", 1e8)
--- MEMORY many C arrays
local ffi, t = require "ffi", {} for i = 1, math.huge do t[i] = ffi.new("char[100000]") end
--- MEMORY many C types
local ffi = require "ffi" for i = 1, math.huge do ffi.cdef("struct s" .. i .. ("x"):rep(1000) .. " { int a; };") end
--- MEMORY a stopped collector
collectgarbage("stop") local t = {} for i = 1, math.huge do t[i] = {} end
--- MEMORY globals
for i = 1, math.huge do _G["g" .. i] = {} end
--- MEMORY strings in a weak table
local t = setmetatable({}, {__mode = "kv"}) for i = 1, math.huge do t[i] = ("x"):rep(1000) .. i end
--- MEMORY a weak table that is never swept
collectgarbage("stop") local t = setmetatable({}, {__mode = "v"})
for i = 1, math.huge do t[i] = {("x"):rep(1e4) .. i} end
--- MEMORY proxies waiting for finalisers
getmetatable(newproxy(true)).__gc = function()
  for i = 1, math.huge do local s = ("x"):rep(1e4) .. i getmetatable(newproxy(true)).__gc = function() return s end end
end
collectgarbage()
--- MEMORY zones that are never left
local zone = require "jit.zone" for i = 1, math.huge do zone(("x"):rep(1000) .. i) end
--- MEMORY metatables registered for saves
local save = require "mathsies.save" for i = 1, math.huge do save.register("m" .. i, {("x"):rep(1e4) .. i}) end
--- MEMORY iterators that hold strings
local t = {} for i = 1, math.huge do t[i] = (("x"):rep(1e5) .. i):gmatch(".") end
--- MEMORY arguments of coroutines that failed
local t = {}
for i = 1, math.huge do
  t[i] = coroutine.create(function(s) error(#s) return s end) coroutine.resume(t[i], ("x"):rep(1e5) .. i)
end
--- MEMORY operands of a suspended concatenation
local t, wait = {}, setmetatable({}, {__concat = coroutine.yield})
for i = 1, math.huge do t[i] = coroutine.wrap(function() return ("x"):rep(1e5) .. wait .. "" end) t[i]() end
--- RUNTIME data left in the caches of call sites
local t = {}
for i = 1, 150 do
  t[i] = loadstring("local f = ... f()")
  t[i]((("x"):rep(3e6) .. i):gmatch("."))
  local s = ("x"):rep(1e6)
  t[-i] = loadstring("local f = ... f()")
  t[-i](coroutine.wrap(function() coroutine.yield() return s end))
end
error "done"
--- RUNTIME data left in the caches of fields
local t = {}
for i = 1, 150 do
  local big = {x = 1, [("x"):rep(3e6) .. i] = 1}
  t[i] = loadstring("local a, b = ... for _ = 1, 400 do local _ = a.x + b.x end")
  t[i](big, setmetatable({}, {__index = big}))
end
error "done"
--- RUNTIME code left in the caches of call sites
local t = {}
for i = 1, 250 do
  t[i] = loadstring("local f = ... f()")
  t[i](loadstring("return '" .. ("x"):rep(6e5) .. "'"))
end
error "done"
--- RUNTIME data left in compiled code
local t = {}
for i = 1, 150 do
  local f, set = loadstring("local s return function() return s end, function(v) s = v end")()
  set(("x"):rep(3e6) .. i)
  t[i] = loadstring("local f = ... for _ = 1, 400 do f() end")
  t[i](f)
  for _ = 1, 2 do pcall(t[i], loadstring("error()")) end
end
error "done"
--- RUNTIME patterns left in their cache
for i = 1, 100 do ("y"):find(("x"):rep(2e5) .. i .. ".") end error "done"
--- RUNTIME shapes of tables that are gone
for i = 1, 3e5 do local t = {} t["a" .. i % 100] = 1 t["b" .. i % 101] = 1 t["c" .. i % 103] = 1 end error "done"
--- DEPTH endless recursion
local function f() return 1 + f() end f()
--- DEPTH recursion under pcall
local function f() pcall(f) end f()
--- DEPTH recursion through a metamethod
return setmetatable({}, {__index = function(t, k) return t[k] + 1 end}).x
--- DEPTH recursion through gsub
local function f() return (("x"):gsub(".", f)) end f()
--- DEPTH recursion through Java
local function f() swallow(f) end f()
--- DEPTH recursion in a handler
local function f() xpcall(error, f) end f()
--- DEPTH recursion through require
setmetatable(package.preload, {__index = function(_, name) return require(name .. "x") end}) require "x"
--- RUNTIME source nested too deeply
assert(loadstring("return " .. ("("):rep(1e5)))
--- RUNTIME a pattern nested too deeply
return ("a"):rep(1e5):find(("a?"):rep(1e5))
--- RUNTIME a C type nested too deeply
require("ffi").typeof("int " .. ("("):rep(1e4) .. "*" .. (")"):rep(1e4))
--- RUNTIME a table that calls itself
local t = {} setmetatable(t, {__call = t}) t()
--- RUNTIME a table that is its own index
local t = {} setmetatable(t, {__index = t}) return t.x
--- RUNTIME an error whose text never comes
error(setmetatable({}, {__tostring = function() while true do end end}))
--- RUNTIME a cycle given to Java
local t = {} t[1] = t consume(t)
--- RUNTIME opening a file
io.open(outside)
--- RUNTIME removing a file
os.remove(outside)
--- RUNTIME running a command
os.execute("true")
--- RUNTIME reading the environment
os.getenv("HOME")
--- RUNTIME ending the process
os.exit(3)
--- RUNTIME a file by its full path
dofile(outside)
--- RUNTIME a file above the mod
dofile("../outside.lua")
--- RUNTIME a module above the mod
package.path = "../?.lua;" .. outside require "outside"
--- RUNTIME probing for a file
assert(package.searchpath("x", outside))
--- RUNTIME the real libraries by require
require("io").open(outside)
--- RUNTIME the globals of a library function
getfenv(print).io.open(outside)
--- RUNTIME the registry
debug.getregistry()
--- RUNTIME the profiler's files
require "jit.p"
--- RUNTIME Java classes
luajava.bindClass("java.lang.System")
--- RUNTIME a method that is not exposed
ship:getClass()
--- RUNTIME the metatable of a game object
getmetatable(ship).__index = nil ship:name():upper():missing()
--- RUNTIME native code
require("ffi").cdef("int getpid(void);") require("ffi").C.getpid()
--- RUNTIME a forged pointer
return require("ffi").cast("int *", 4096)[0]
--- RUNTIME forged bytecode
assert(loadstring("\27LJ\2\0"))
--- RUNTIME breaking strings and vectors for everyone
getmetatable("").__index = nil getmetatable(require("mathsies.vec3")()).__add = nil math.floor = nil return ("x"):rep(2)
