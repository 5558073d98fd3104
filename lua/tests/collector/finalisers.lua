local expect = require "expect"

local finalised, thread = 0, false
local function litter()
  local first = newproxy(true)
  getmetatable(first).__gc = function(proxy)
    finalised = finalised + (type(proxy) == "userdata" and 1 or 100)
    thread = coroutine.running()
  end
  for _ = 1, 9 do newproxy(first) end
end
litter()
for _ = 1, 3 do collectgarbage() end
expect.results(finalised, thread)(10, nil)
