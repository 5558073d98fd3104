local expect = require "expect"

local function endless() return 1 + endless() end
for _ = 1, 3 do expect.error_match("stack overflow", endless) end
expect.error_match("stack overflow", coroutine.wrap(endless))
expect.error_match("stack overflow", function()
  return setmetatable({}, { __index = function(t, k) return (t[k]) end }).x
end)
expect.error_match("stack overflow", tostring, setmetatable({}, { __tostring = function(t) return (tostring(t)) end }))

local ok, message = xpcall(endless, function(raised) return "handled " .. raised end)
expect.equal(ok, false)
expect.match(message, "^handled .*stack overflow")
