local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "struct a { int x; };"
local value, array = ffi.new("struct a"), ffi.new("struct a[1]")
expect.error("'struct a' has no member named 'y'", function() return value.y end)
expect.error("'struct a' has no member named 'y'", function() (array + 0).y = 1 end)
expect.error("'struct a' has no member named 'x'", function() return ffi.typeof(value).x end)
expect.error("'struct a [1]' has no member named 'x'", function() return array.x end)
expect.error("'struct a' cannot be indexed with 'number'", function() return value[0] end)
expect.error("'struct a' cannot be indexed with 'int64_t'", function() return value[0LL] end)
expect.error("'struct a [1]' cannot be indexed with 'boolean'", function() return array[true] end)
expect.error("'int' cannot be indexed with 'number'", function() return ffi.new("int")[0] end)
expect.error("size of C type is unknown or too large", function() return ffi.cast("void *", array)[0] end)
expect.error("'struct a' is not callable", function() value() end)
expect.error("attempt to get length of 'struct a [1]'", function() return #array end)
expect.error("attempt to compare 'struct a' with 'struct a'", function() return value < value end)
expect.error("attempt to perform arithmetic on 'struct a' and 'struct a'", function() return -value end)
