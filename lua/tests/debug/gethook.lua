local expect = require "expect"

expect.transcript [==[
=debug.gethook()
local function f() end debug.sethook(f, "lrc", 50) local g, mask, count = debug.gethook() debug.sethook()
  return g == f, mask, count
debug.sethook(5, "l")
debug.sethook(print)
]==]
