local expect = require "expect"

local grid, width = {}, 10
for i = 0, 99 do grid[i] = i end
for _ = 1, 3 do
  for y = 0, 9 do
    for x = 0, 9 do grid[y * width + x] = grid[y * width + x] + 1 end
  end
end
expect.results(grid[0], grid[-0.0], grid[99], #grid)(3, 3, 102, 99)

local crossed, primes = {}, 0
for n = 2, 5000 do
  if not crossed[n] then
    primes = primes + 1
    for multiple = n * n, 5000, n do crossed[multiple] = true end
  end
end
expect.equal(primes, 669)

local filled = {}
for i = 2, 98, 2 do grid[i] = nil end
setmetatable(grid, {__newindex = function(_, key) filled[#filled + 1] = key end})
for i = 0, 99 do grid[i] = 0 end
expect.results(#filled, filled[1], grid[0], grid[2], grid[3])(49, 2, 0, nil, 0)
