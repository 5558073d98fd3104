-- Not on LuaJIT: it corrupts memory
local expect = require "expect"
local ffi = require "ffi"
local C = ffi.C

ffi.cdef "void *malloc(size_t), *realloc(void *, size_t); void free(void *); char *strcpy(char *, const char *);"
local old = ffi.cast("char *", C.malloc(4))
expect.error_match("outside the 4 bytes", C.strcpy, old, "four")
expect.error("attempt to free a pointer that malloc did not return", C.free, old + 1)
expect.error("attempt to free a pointer that malloc did not return", C.free, ffi.new("int[1]"))
local new = ffi.cast("char *", C.realloc(old, 8))
expect.error("attempt to access memory that was freed", function() return old[0] end)
C.free(new)
expect.error("attempt to access memory that was freed", function() new[0] = 1 end)
expect.error("attempt to free memory that was already freed", C.free, new)

-- Memory counts until it is freed, even when nothing points to it.
local address = ffi.cast("intptr_t", C.malloc(2 ^ 22))
collectgarbage()
local held = collectgarbage("count")
C.free(ffi.cast("void *", address))
collectgarbage()
assert(held - collectgarbage("count") > 4000)
