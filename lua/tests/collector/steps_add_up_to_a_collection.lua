local function stepsInCycle(size)
  collectgarbage()
  local steps = 1
  while not collectgarbage("step", size) do steps = steps + 1 end
  return steps
end

local live = {}
for i = 1, 10000 do live[i] = {} end
assert(stepsInCycle(0) > 200 and stepsInCycle(0) < 800)
assert(stepsInCycle(10) > 20 and stepsInCycle(10) < 80)
assert(stepsInCycle(20000) == 1 and stepsInCycle(-1) == 1)
collectgarbage("setstepmul", 2000)
assert(stepsInCycle(0) > 20 and stepsInCycle(0) < 80)

local weak = setmetatable({}, { __mode = "v" })
local function fill() weak[1] = {} end
fill()
repeat until collectgarbage("step")
repeat until collectgarbage("step")
assert(weak[1] == nil and #live == 10000)

for _, option in ipairs { "step", "collect" } do
  collectgarbage("stop")
  collectgarbage(option)
  assert(collectgarbage("isrunning"))
end
