local expect = require "expect"

local function hook() error("no event was asked for") end
debug.sethook(hook, "")
expect.results(debug.gethook())(hook, "", 0)
debug.sethook(hook, "", -3)
expect.results(debug.gethook())(hook, "", -3)
debug.sethook(nil, "l", 3)
expect.results(debug.gethook())(nil, "", 0)
