local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "typedef struct { double x; } box;"
local written = {}
local metatable = {
  __index = { double = function(self) return self.x * 2 end, x = "hidden by the field" },
  __newindex = written,
  __tostring = function(self) return "box " .. self.x end,
  __len = function(self) return self.x end,
  __call = function(self, ...) return self.x, ... end,
  __eq = function(_, other) return other ~= "different" and 1 end,
  __lt = function(a) return a == 0 end,
  __le = function() return nil end,
}
for _, event in ipairs({ "add", "sub", "mul", "div", "mod", "pow", "unm", "concat" }) do
  metatable["__" .. event] = function(a, b) return event .. " " .. type(a) .. " " .. type(b) end
end
local box = ffi.metatype("box", metatable)
local b = box(4)

expect.results(b:double(), b.x, box.double(b), #b, tostring(b))(8, 4, 8, 4, "box 4")
expect.results(b(1, nil))(4, 1, nil)
expect.results(b + 1, 1 - b)("add cdata number", "sub number cdata")
expect.results(b * b, b / "s")("mul cdata cdata", "div cdata string")
expect.results(b % {}, 2LL ^ b, -b)("mod cdata table", "pow cdata cdata", "unm cdata cdata")
expect.results(b .. 1, "s" .. b)("concat cdata number", "concat string cdata")
expect.results(b == box(), b == 1, b == nil, b == "different", b ~= {})(true, true, true, false, false)
expect.results(0 < b, 1 < b, b <= b)(true, false, false)
b.extra = 5
expect.same(written, { extra = 5 })
expect.error_match("^.*'struct %d+' has no member named 'missing'$", function() return b.missing end)

-- References and pointers share the struct's metamethods.
local boxes = ffi.new("box[2]", { { 1 }, { 2 } })
local pointer = boxes + 1
expect.results(boxes[1]:double(), pointer:double(), #pointer, tostring(pointer))(4, 4, 2, "box 2")
expect.results((pointer - 1).x, pointer * 2, ffi.new("const box", 3):double())(1, "mul cdata number", 6)

expect.error("cannot change a protected metatable", ffi.metatype, box, {})
expect.error("bad argument #1 to 'metatype' (invalid C type)", function() ffi.metatype("int", {}) end)
expect.error("bad argument #2 to 'metatype' (table expected, got no value)", function() ffi.metatype("box") end)
