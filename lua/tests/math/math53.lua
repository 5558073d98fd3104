-- Not on LuaJIT: it has no math53.
local expect = require "expect"
local math53 = require "math53"

for name, value in pairs(math) do
  if name ~= "atan" then expect.equal(math53[name], value) end
end
expect.results(math.type, math.tointeger, math.maxinteger)(nil, nil, nil)
expect.results(math53.maxinteger, math53.mininteger)(2 ^ 53, -2 ^ 53)

local tointeger, kind, ult = math53.tointeger, math53.type, math53.ult
expect.results(tointeger(3), tointeger(-0), tointeger("8"), tointeger(2 ^ 53))(3, 0, 8, 2 ^ 53)
expect.results(tointeger(3.5), tointeger(2 ^ 54), tointeger(0 / 0), tointeger({}))(nil, nil, nil, nil)
expect.results(kind(1), kind(1.5), kind(1 / 0), kind("1"))("integer", "float", "float", nil)
expect.results(ult(1, 2), ult(2, 2), ult(1, -1), ult(-1, 1), ult(-2, -1))(true, false, true, false, true)
expect.results(math53.atan(1), math53.atan(0, -1))(math.pi / 4, math.pi)
expect.error("bad argument #1 to 'type' (value expected)", function() math53.type() end)
expect.error("bad argument #2 to 'ult' (number has no integer representation)", function() math53.ult(1, 1.5) end)
