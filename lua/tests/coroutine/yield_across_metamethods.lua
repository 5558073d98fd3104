local expect = require "expect"

local meta = {}
for name in ("add sub mul div mod pow unm concat len eq lt le index newindex call"):gmatch("%a+") do
  meta["__" .. name] = function() return (coroutine.yield(name)) end
end
local a = newproxy(true)
for name, method in pairs(meta) do getmetatable(a)[name] = method end
local b = newproxy(a)
local function run(body, reply)
  local co, asked = coroutine.create(body), {}
  local _, value = assert(coroutine.resume(co))
  while coroutine.status(co) ~= "dead" do
    asked[#asked + 1] = value
    _, value = assert(coroutine.resume(co, reply))
  end
  return table.concat(asked, " "), value
end
for _ = 1, 100 do
  expect.results(run(function() return (a + 1) + (1 - a) + a * a + a / 2 + a % 2 + a ^ 2 + -a + #a end, 2))(
    "add sub mul div mod pow unm len", 16)
  expect.results(run(function() return "x" .. a .. "y" .. b .. "z" end, "r"))("concat concat", "xr")
  expect.results(run(function() return { a == b, a ~= b, a < b, a >= b } and a > b end, 0))("eq eq lt le lt", true)
  expect.results(run(function() a.x = a.y return a(a[1]) end, 7))("index newindex index call", 7)
  expect.results(run(function() return a:method() end, type))("index", "userdata")
end
getmetatable(a).__le = nil
expect.results(run(function() return a <= b end, true))("lt", false)
