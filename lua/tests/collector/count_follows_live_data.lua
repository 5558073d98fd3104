collectgarbage()
local before = collectgarbage("count")
local holder = {}
local function fill() for i = 1, 100000 do holder[i] = { i } end end
fill()
collectgarbage()
local during = collectgarbage("count")
assert(during > before + 1000 and #holder == 100000)
holder = nil
collectgarbage()
assert(collectgarbage("count") < during - 1000)
