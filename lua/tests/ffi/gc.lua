local expect = require "expect"
local ffi = require "ffi"

local finalised = {}
local handle = ffi.metatype("struct { int id; }", { __gc = function(self) finalised[self.id] = "metatype" end })
local function note(cdata) finalised[cdata[0]] = "gc" end

local kept = ffi.gc(ffi.new("int[1]", 1), note)
local function litter()
  ffi.gc(ffi.new("int[1]", 2), note)
  ffi.gc(ffi.gc(ffi.new("int[1]", 3), note), nil)
  handle(4)
  ffi.gc(handle(5), nil)
  ffi.gc(handle(6), function() finalised[6] = "replaced" end)
  ffi.gc(ffi.cast("int *", kept), function() finalised[7] = "pointer" end)
end
coroutine.wrap(litter)()
collectgarbage()
collectgarbage()
expect.same(finalised, { [2] = "gc", [4] = "metatype", [6] = "replaced", [7] = "pointer" })
expect.equal(kept[0], 1)

expect.error("bad argument #1 to 'gc' (cdata expected, got number)", function() ffi.gc(1, note) end)
expect.error("bad argument #1 to 'gc' (invalid C type)", function() ffi.gc(1LL, note) end)
