local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
typedef enum colour { RED, GREEN = 5, BLUE, LAST = BLUE * 2, } colour;
enum { BELOW = -2, ABOVE };
enum { HUGE = 0xffffffff };
struct pixel { colour colour; enum { INNER = 9 }; };
]]
expect.results(ffi.C.RED, ffi.C.BLUE, ffi.C.LAST, ffi.C.ABOVE, ffi.C.HUGE)(0, 6, 12, -1, 2 ^ 32 - 1)

local pixel = ffi.new("struct pixel", "GREEN")
expect.results(type(pixel.colour), tonumber(pixel.colour), pixel.INNER, ffi.sizeof(pixel))("cdata", 5, 9, 4)
expect.results(pixel.colour == "GREEN", pixel.colour == 5, pixel.colour == "PINK")(true, true, false)
expect.results(pixel.colour < "BLUE", "RED" >= pixel.colour, tostring(pixel.colour + 1))(true, false, "6LL")
pixel.colour = -1
expect.results(tonumber(pixel.colour), tonumber(ffi.cast("colour", "BLUE")))(2 ^ 32 - 1, 6)
expect.equal(tonumber(ffi.new("enum { SIGNED = -1 }", -7)), -7)

expect.error("cannot convert 'string' to 'enum colour'", function() pixel.colour = "ABOVE" end)
expect.error("cannot convert 'string' to 'enum colour'", function() return pixel.colour < "PINK" end)
