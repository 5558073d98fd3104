local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "struct fixed { const int id; int count; }; typedef int row[2];"
local readonly = "attempt to write to constant location"
local fixed = ffi.new("struct fixed", 1, 2)
fixed.count = 3
expect.results(fixed.id, fixed.count, ffi.new("const int[2]", 4)[1])(1, 3, 4)

expect.error(readonly, function() fixed.id = 2 end)
expect.error(readonly, function() ffi.new("const int[1]")[0] = 1 end)
expect.error(readonly, function() ffi.new("const row")[0] = 1 end)
expect.error(readonly, function() ffi.new("const struct fixed").count = 1 end)
expect.error(readonly, function() ffi.cast("const struct fixed *", fixed).count = 1 end)
expect.error(readonly, function() ffi.new("const struct fixed[1]")[0].count = 1 end)
expect.error(readonly, function() ffi.new("struct fixed[1]")[0] = fixed end)
expect.error(readonly, function() ffi.cast("const char *", "text")[0] = 1 end)
expect.error(readonly, function() ffi.new("struct { int x; } const").x = 1 end)
expect.error("'struct fixed' has no member named 'x'", function() return ffi.new("const struct fixed").x end)
ffi.cast("int *const", fixed)[0] = 5
expect.equal(fixed.id, 5)
