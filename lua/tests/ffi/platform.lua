local expect = require "expect"
local ffi = require "ffi"

expect.results(ffi.abi("64bit"), ffi.abi("le"), ffi.abi("fpu"), ffi.abi("hardfp"))(true, true, true, true)
expect.results(ffi.abi("32bit"), ffi.abi("be"), ffi.abi("win"), ffi.abi("unknown"))(false, false, false, false)
expect.results(type(ffi.os), type(ffi.arch))("string", "string")
ffi.errno(3)
expect.equal(ffi.errno(), 3)
expect.results(type(ffi.C), rawget(_G, "ffi"), package.loaded.ffi)("userdata", nil, ffi)
