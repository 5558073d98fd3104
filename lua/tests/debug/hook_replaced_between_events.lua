-- One instruction can have a count, a line and a return event. Each goes to the hook that is set by then.
local expect = require "expect"

local function leaf()
end

local function events_after(trigger, mask, count, successor_mask)
  local seen = {}
  local function successor(event)
    if debug.getinfo(2, "f").func == leaf then seen[#seen + 1] = "second " .. event end
  end
  debug.sethook(function(event)
    if debug.getinfo(2, "f").func ~= leaf then return end
    seen[#seen + 1] = "first " .. event
    if event == trigger then debug.sethook(successor_mask and successor, successor_mask) end
  end, mask, count)
  leaf()
  debug.sethook()
  return table.concat(seen, ", ")
end

expect.equal(events_after("line", "lr", 0, "r"), "first line, second return")
expect.equal(events_after("line", "l", 0, "r"), "first line, second return")
expect.equal(events_after("line", "lr", 0, "l"), "first line")
expect.equal(events_after("line", "lr", 0, nil), "first line")
expect.equal(events_after("count", "lr", 1, "lr"), "first count, second line, second return")
expect.equal(events_after("call", "c", 0, "lr"), "first call, second line, second return")
