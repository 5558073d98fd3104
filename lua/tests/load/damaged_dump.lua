-- Not on LuaJIT: damaged bytecode can crash it.
local expect = require "expect"

local dump = string.dump(loadstring("return function(a) return a + 1 end")())
for i = 1, #dump do
  local flipped = dump:sub(1, i - 1) .. string.char((dump:byte(i) + 1) % 256) .. dump:sub(i + 1)
  for _, damaged in ipairs({ dump:sub(1, math.min(i, #dump - 1)), flipped }) do
    local chunk, message = loadstring(damaged, "=saved")
    expect.equal(chunk, nil)
    expect.match(message, "^saved:")
  end
end
