local expect = require "expect"

expect.transcript [==[
=tonumber("10"), tonumber("  0x1F\n"), tonumber("1e2"), tonumber(".5"), tonumber("5."), tonumber("-0"), tonumber("+1")
=tonumber(""), tonumber(" "), tonumber("1a"), tonumber("1 1"), tonumber("0x"), tonumber("1e"), tonumber("- 1"),
  tonumber("1f"), tonumber("1d")
=tonumber("inf"), tonumber("-Infinity"), tonumber("nan"), tonumber("0x1p4"), tonumber("0b11"), tonumber("1LL")
=tonumber(nil), tonumber({}), tonumber(true), tonumber(1.5)
=tonumber("ff", 16), tonumber("0xff", 16), tonumber("Zz", 36), tonumber("102", 2), tonumber(" 11 ", 2), tonumber(11, 2)
=tonumber("-ff", 16), tonumber("+7", 8), tonumber("1.5", 10), tonumber("1.5", 16), tonumber("", 16),
  tonumber("ffffffffff", 16)
=tonumber()
=tonumber("1", 1)
=tonumber("1", 37)
=tonumber(nil, 16)
]==]
