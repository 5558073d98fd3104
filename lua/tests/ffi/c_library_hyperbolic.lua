local expect = require "expect"
local ffi = require "ffi"
local C = ffi.C

ffi.cdef "double asinh(double), acosh(double), atanh(double), logb(double);"

local function near(actual, wanted) expect.equal(math.abs(actual / wanted - 1) < 1e-14, true) end

for _, x in ipairs { 1e-300, -1e-9, 0.5, -3, 700 } do near(C.asinh(math.sinh(x)), x) end
for _, x in ipairs { 0.5, 3, 700 } do near(C.acosh(math.cosh(x)), x) end
for _, x in ipairs { 1e-300, -1e-9, 0.5, -1 } do near(C.atanh(math.tanh(x)), x) end
expect.results(C.acosh(1), C.atanh(-1), 1 / C.asinh(-1 / math.huge))(0, -math.huge, -math.huge)
expect.results(tostring(C.acosh(-5)):match("nan"), tostring(C.atanh(2)):match("nan"))("nan", "nan")
expect.results(C.logb(-12), C.logb(2 ^ -1070), C.logb(0), C.logb(-math.huge))(3, -1070, -math.huge, math.huge)
