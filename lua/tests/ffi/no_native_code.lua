-- Not on LuaJIT: it has native code
local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "int puts(const char *); extern int errno;"
expect.error("cannot use 'puts': native code is not available", function() return ffi.C.puts end)
expect.error("cannot use 'errno': native code is not available", function() ffi.C.errno = 1 end)
expect.error("cannot load 'm': native code is not available", ffi.load, "m")
expect.error("cannot make a callback: native code is not available", ffi.cast, "void (*)(void)", print)
expect.error("cannot call 'int (*)()': native code is not available", function() ffi.new("int (*)(void)")() end)
