local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
typedef struct { float x, y; } point;
typedef struct particle { point at; uint64_t id; bool alive; uint8_t colour[4]; } particle;
]]
local count = 100
local particles = ffi.new("particle[?]", count)
expect.equal(ffi.sizeof(particles), count * 24)
for i = 0, count - 1 do
  local particle = particles[i]
  particle.at.x, particle.id, particle.alive, particle.colour[3] = i / 2, 0x100000000ULL * i, i % 2 == 0, i
end
expect.results(particles[99].at.x, particles[99].alive, particles[99LL].colour[3])(49.5, false, 99)
expect.equal(tostring(particles[3].id), "12884901888ULL")

local alias, copy = particles[1], ffi.new("particle", particles[1])
particles[1] = particles[2]
expect.results(alias.at.x, copy.at.x)(1, 0.5)
particles[2] = { at = { 7, 8 } }
expect.results(particles[2].at.y, particles[2].colour[3], particles[1].colour[3])(8, 0, 2)

expect.equal(tostring(ffi.typeof(alias)), "ctype<struct particle &>")
expect.results(ffi.sizeof(alias), ffi.istype("particle", alias))(24, true)
expect.results(alias == particles[1], alias == particles + 1, alias == particles[2])(true, true, false)
expect.equal((particles + 5).colour[3], 5)
expect.equal(ffi.new("point[3]", ffi.new("point", 1, 2))[2].y, 2)
expect.equal(ffi.new("point[3]", { { 1, 2 } })[2].y, 2)
