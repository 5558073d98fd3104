local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "typedef struct { int x; } first; struct tagged { int x; }; enum { ONE = 1 }; int twice(void);"
ffi.cdef "typedef struct { double x, y; } first; struct tagged; int twice(void); typedef int uint8_t;"
expect.results(ffi.sizeof("first"), ffi.sizeof("uint8_t"))(4, 1)
expect.error("attempt to redefine 'tagged'", ffi.cdef, "struct tagged { int x; };")
expect.error("attempt to redefine 'tagged'", ffi.cdef, "union tagged;")
expect.error("attempt to redefine 'ONE'", ffi.cdef, "enum { ONE };")

ffi.cdef "typedef struct later later;"
local pointer = ffi.typeof("later *")
expect.equal(ffi.sizeof("later"), nil)
ffi.cdef "struct later { short a, b; };"
expect.results(ffi.sizeof("later"), pointer(ffi.new("later[2]", { { 1, 2 } }))[1].b)(4, 2)

expect.equal(pcall(ffi.cdef, "typedef int lost; oops"), false)
expect.error("declaration specifier expected near 'lost'", ffi.typeof, "lost")

local anonymous = "struct { int x; }"
expect.equal(ffi.istype(anonymous, ffi.new(anonymous)), false)
