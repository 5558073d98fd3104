-- Not on LuaJIT: the Mathsies types are not built in there
local expect = require "expect"
local ffi = require "ffi"

local mathsies = require "mathsies"
local vec3 = mathsies.vec3

for name, size in pairs({ vec2 = 16, vec3 = 24, quat = 32, mat4 = 128 }) do
  local value = mathsies[name]()
  expect.results(ffi.istype(name, value), ffi.istype(ffi.typeof(value), value), ffi.sizeof(value))(true, true, size)
  expect.results(ffi.istype(name, {}), ffi.istype("int", value), ffi.new(name, value) == value)(false, false, true)
end
expect.equal(ffi.istype("vec2", vec3()), false)
expect.equal(vec3.length(ffi.new("vec3", 2, 3, 6)), 7)
expect.equal(ffi.typeof("vec3")({ y = 1 }) == vec3(0, 1, 0), true)

ffi.cdef "typedef struct { vec3 position, velocity; } body;"
local bodies = ffi.new("body[2]", { { vec3(1, 2, 3), { 1, 1, 1 } } })
bodies[1].position = bodies[1].position + bodies[1].velocity * 2
bodies[1].position.z = 12
expect.results(bodies[1].position == vec3(3, 4, 12), vec3(3, 4, 12) == bodies[1].position)(true, true)
expect.results(#bodies[1].position, vec3.length(bodies[1].position))(13, 13)
expect.equal(vec3(1, 1, 1) + bodies[0].position == vec3(2, 3, 4), true)
expect.equal(tostring(bodies[0].position), tostring(vec3(1, 2, 3)))
expect.equal(ffi.istype("vec3", bodies[0].position), true)

local doubles = ffi.new("double[3]")
ffi.copy(doubles, vec3(7, 8, 9), 24)
expect.equal(doubles[2], 9)

-- A script's own declaration takes the name over.
ffi.cdef "typedef struct { float x, y, z; } vec3;"
expect.results(ffi.istype("vec3", vec3()), ffi.istype("vec3", ffi.new("vec3")), ffi.sizeof("vec3"))(false, true, 12)
expect.equal(ffi.istype("vec2", mathsies.vec2()), true)
