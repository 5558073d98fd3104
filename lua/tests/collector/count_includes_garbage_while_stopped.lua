collectgarbage()
collectgarbage("stop")
local start = collectgarbage("count")
local latest, holder = start, {}
for _ = 1, 50 do
  for i = 1, 200 do holder[1] = { i } end
  assert(collectgarbage("count") > latest)
  latest = collectgarbage("count")
end
assert(latest > start + 400 and #holder == 1)
collectgarbage()
assert(collectgarbage("count") < start + 100)
