-- LuaJIT's side of the Scaling benchmark: serve.lua JOB SIZE ITEMS. For each line of input it runs jobs of that size
-- until it has handled so many items, and prints the milliseconds.
package.path = "lua/bench/?.lua;lua/bench/peer/?.lua"
local job, size, items = require("scaling." .. arg[1]), tonumber(arg[2]), tonumber(arg[3])
local function pause() end

io.stdout:setvbuf("line")
print("ready")
while io.read() do
  local start = os.clock()
  for _ = 1, items / size do
    job(size, pause)
  end
  print((os.clock() - start) * 1000)
end
