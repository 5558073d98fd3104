local expect = require "expect"
local t, comparisons = {}, 0
for i = 1, 30 do t[i] = i end
table.sort(t, function(a, b)
  comparisons = comparisons + 1
  return a % 3 < b % 3
end)

expect.equal(table.concat(t, " "), "30 18 12 21 27 24 9 15 6 3 22 4 7 28 25 16 19 1 10 13 29 26 2 8 20 11 23 17 14 5")
expect.equal(comparisons, 138)
