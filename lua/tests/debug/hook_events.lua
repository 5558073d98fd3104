local function trace(mask, action)
  local events = {}
  debug.sethook(function(event)
    local info = debug.getinfo(2, "nS")
    events[#events + 1] = event .. " " .. info.what .. " " .. tostring(info.name)
  end, mask)
  action()
  debug.sethook()
  print(table.concat(events, ", "))
end
local function leaf() end
trace("c", function() leaf() math.abs(1) end)
trace("c", function() return leaf() end)
trace("c", function() pcall(leaf) end)
trace("c", function() local _ = setmetatable({}, { __index = leaf }).x end)
trace("c", function() coroutine.wrap(leaf)() end)
trace("c", function() for _ in leaf do end end)
trace("r", function() leaf() end)
trace("r", function() return leaf() end)
