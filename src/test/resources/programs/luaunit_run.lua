local unit = require "luaunit"

TestInventory = {}
function TestInventory:setUp() self.items = { "sword", "rope", gold = 12.5 } end
function TestInventory:testEquality() unit.assertEquals(self.items, { "sword", "rope", gold = 12.5 }) end
function TestInventory:testNumbers()
  unit.assertAlmostEquals(0.1 + 0.2, 0.3, 1e-12)
  unit.assertIsNaN(0 / 0)
  unit.assertIsMinusZero(-1 / math.huge)
end
function TestInventory:testErrors()
  unit.assertErrorMsgContains("attempt to index field 'bag'", function() return self.items.bag.size end)
end
function TestInventory:testReportsAFailure() unit.assertEquals(self.items, { "sword", "lamp", gold = 12.5 }) end
function TestInventory:testReportsAnError() return self.items.gold .. self.items.silver end
function TestInventory:testSkipped() unit.skip("not yet") end

-- The report holds times.
os.clock = function() return 0 end
os.date = function() return "today" end
print(unit.LuaUnit.new():runSuite("--output", "tap", "--name", "unused"))
