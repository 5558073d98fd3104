local expect = require "expect"
local ffi = require "ffi"

local float = ffi.typeof("float")
expect.equal(tostring(ffi.typeof("$ *[$]", float, 3)), "ctype<float *[3]>")
local record = ffi.typeof("struct { $ $; $ rest[$ + 1]; }", float, "first", 1LL, 1)
expect.results(ffi.sizeof(record), record(1.5).first)(24, 1.5)
expect.equal(ffi.sizeof(ffi.typeof("$[?]", record)(2)), 48)
ffi.cdef("typedef $ $; enum { $ = $ };", record, "record", "ANSWER", 42)
expect.results(ffi.istype("record", record()), ffi.C.ANSWER)(true, 42)

expect.error("wrong number of type parameters", ffi.typeof, "$")
expect.error("wrong number of type parameters", ffi.typeof, "int", 1)
expect.error("wrong number of type parameters", ffi.new, "$", float)
expect.error("declaration specifier expected near '$'", ffi.typeof, "$ *", "int")
expect.error("bad argument #2 to 'typeof' (type parameter expected, got table)", function() ffi.typeof("$", {}) end)
