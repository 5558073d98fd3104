local expect = require "expect"

expect.equal(table.getn({ 1, 2, n = 5 }), 2)
expect.error("bad argument #1 to 'getn' (table expected, got string)", function() table.getn("ab") end)
expect.equal(table.maxn({}), 0)
expect.equal(table.maxn({ 1, 2, [10.5] = 1, [-20] = 1, ["30"] = 1 }), 10.5)
expect.error("bad argument #1 to 'maxn' (table expected, got no value)", function() table.maxn() end)
