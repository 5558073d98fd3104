local expect = require "expect"

local counter = coroutine.create(function(total)
  local label = 0
  for turn = 1, math.huge do
    total = total + coroutine.yield(total)
    label = turn < 40 and turn or "late"
  end
  return label
end)

local seen = {}
for turn = 0, 60 do
  seen[turn] = select(2, coroutine.resume(counter, 0.5))
  if turn == 30 then
    expect.results(debug.getlocal(counter, 1, 2))("label", 30)
    debug.setlocal(counter, 1, 1, 100)
  end
end
expect.results(seen[29], seen[30], seen[31], seen[60])(15, 15.5, 100.5, 115)
expect.results(debug.getlocal(counter, 1, 2))("label", "late")
