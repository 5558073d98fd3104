local expect = require "expect"
local ffi = require "ffi"

local z = ffi.new("complex", 3, 4)
expect.results(z.re, z.im, z[0], z[1], (2i).im, ffi.new("complex", 5).im)(3, 4, 3, 4, 2, 0)
expect.equal(ffi.new("complex float", ffi.new("complex", { 1, 0.1 })).im, 0.10000000149011612)

local cells = ffi.new("complex[2]", z)
local read = cells[1]
cells[1] = 7
expect.results(tostring(read), tostring(cells[1]))("3+4i", "7+0i")
expect.error("attempt to write to constant location", function() z.re = 1 end)
expect.error("attempt to perform arithmetic on 'complex' and 'number'", function() return z + 1 end)

ffi.cdef "typedef float lanes __attribute__((vector_size(16))); typedef int quad __attribute__((mode(V4SI)));"
expect.results(ffi.sizeof("lanes"), ffi.alignof("lanes"), ffi.sizeof("quad"))(16, 16, 16)
expect.results(ffi.new("lanes", 2)[3], ffi.new("lanes", 1, 2, 3, 4)[2])(2, 3)
expect.error("attempt to write to constant location", function() ffi.new("lanes")[0] = 1 end)
