local expect = require "expect"

expect.transcript [==[
="10" + 1, "0x10" * 1, " 5 " - 1, "1e1" / 2, -"2", "2" ^ "3", "7" % "4"
=1 .. "", 1.5 .. "x", -0.0 .. "", 1e100 .. "", 2 ^ 63 .. ""
="10" == 10, "0b11" + 0, "inf" + 0, "-0" * 1
="a" + 1
="" + 1
="1 2" + 1
="1\0" + 1
="10" < 5
local n = 0 for i = "1", "3", "1" do n = n + i end return n
local t = {} t[1] = "n" t["1"] = "s" return t[1], t["1"], t[1.0]
]==]
