-- Each function first runs long enough to be compiled for the usual case, and then meets an unusual one.
local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "typedef struct { double x; float y; uint8_t z; } point; typedef struct { int x : 4; } narrow;"
local point = ffi.typeof("point")

local function hot(action)
  for i = 1, 3000 do action(i) end
end

local function get(value) return value.x + 1 end
local function set(value, x) value.x = x end
local p = point()
hot(function(i)
  set(p, i)
  expect.equal(get(p), i + 1)
end)
set(p, 0 / 0)
expect.equal(get(p), 0 / 0)
local narrow = ffi.new("narrow")
set(narrow, 9)
expect.equal(get(narrow), -6)
expect.equal(get(ffi.metatype("struct {}", { __index = function() return 5 end })()), 6)
expect.equal(get(ffi.new("struct { int64_t x; }", 1)) == 2LL, true)
expect.error("attempt to write to constant location", set, ffi.new("const point"), 1)
expect.error("'int [1]' has no member named 'x'", get, ffi.new("int[1]"))

local function at(array, index) return array[index] + 0 end
local function put(array, index, value) array[index] = value end
local bytes = ffi.new("uint8_t[4]")
hot(function(i)
  put(bytes, i % 4, i)
  expect.equal(at(bytes, i % 4), i % 256)
end)
put(bytes, 1.5, -1)
expect.results(at(bytes, 1.5), at(bytes + 2, -1), at(ffi.new("float[1]", 0 / 0), 0))(255, 255, 0 / 0)
expect.error("attempt to write to constant location", put, ffi.new("const int[1]"), 0, 1)

local function call(ctype, x) return ctype(x, 0.1, 257) end
local function new(ctype, x) return ffi.new(ctype, x, 0.1, 257) end
hot(function(i)
  for _, made in ipairs({ call(point, i), new(point, i), new("point", i) }) do
    expect.results(made.x, made.y, made.z, ffi.istype("point", made))(i, 0.10000000149011612, 1, true)
  end
end)
expect.results(call(point, true).x, new("int[3]", 4)[2], call(ffi.typeof("int[3]"), 4)[0])(1, 257, 4)
expect.error("too many initializers for 'int [2]'", new, "int[2]", 1)
ffi.metatype(point, { __new = function(_, x) return x end })
expect.results(call(point, 7), new(point, 7).x)(7, 7)

local function add(a, b) return a + b end
local left = ffi.metatype("struct { int n; }", { __add = function(a) return a end })(1)
local pausing = ffi.metatype("struct { int n; }", { __add = function() return coroutine.yield("paused") end })(2)
hot(function() expect.equal(add(left, left), left) end)
expect.results(add(1LL, 2LL) == 3, add(bytes, 1LL)[0], add(2LL, left) == 2)(true, 255, true)
local step = coroutine.wrap(add)
expect.results(step(pausing, left), step("resumed"))("paused", "resumed")
expect.error("attempt to perform arithmetic on 'unsigned char [4]' and 'unsigned char [4]'", add, bytes, bytes)
