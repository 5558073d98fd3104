local expect = require "expect"
local ffi = require "ffi"

expect.results(tonumber(ffi.cast("uint8_t", 257)), tonumber(ffi.cast("int", -1.5)))(1, -1)
expect.equal(tonumber(ffi.cast("float", 0.1)), 0.10000000149011612)
expect.equal(tostring(ffi.cast("int64_t", -1ULL)), "-1LL")
expect.equal(tostring(ffi.cast("uintptr_t", ffi.cast("int *", 8) + 1)), "12ULL")
expect.equal(tostring(ffi.cast("intptr_t", ffi.cast("void *", -1))), "-1LL")
expect.equal(ffi.cast("int *", nil) == nil, true)
expect.equal(ffi.cast("uint32_t *", ffi.new("float[1]", 1))[0], 0x3f800000)
expect.equal(ffi.cast("uint16_t *", "\1\2")[0], 0x0201)

local buffer = ffi.new("uint8_t[128]")
local address = ffi.cast("uintptr_t", buffer)
local padding = tonumber(-address % 64)
ffi.cast("uint8_t *", address + padding)[1] = 42
expect.equal(buffer[padding + 1], 42)
expect.equal(ffi.cast("uint8_t *", tonumber(address)) == buffer, true)
expect.equal(tonumber(ffi.cast("uintptr_t", ffi.new("char __attribute__((aligned(256)))[1]")) % 256), 0)

expect.error("bad argument #1 to 'cast' (invalid C type)", function() ffi.cast("int[2]", buffer) end)
expect.error("bad argument #2 to 'cast' (value expected)", function() ffi.cast("int") end)
expect.error("cannot convert 'table' to 'int *'", ffi.cast, "int *", {})
expect.error("cannot convert 'int *' to 'double'", ffi.cast, "double", ffi.new("int *"))
