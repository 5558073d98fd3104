local expect = require "expect"

expect.equal(string.format("%d %i %5d|%-5d|%05d", 1, -2, 3, 4, -5), "1 -2     3|4    |-0005")
expect.equal(string.format("%+d % d %.3d %8.3d %08.3d", 1, 2, 3, -4, 5), "+1  2 003     -004      005")
expect.equal(string.format("%.0d|%.d|%#.0o|%#x", 0, 0, 0, 0), "||0|0")
expect.equal(string.format("%d %d %d", 1.9, -1.9, "10"), "1 -1 10")
expect.equal(string.format("%d %d %d", 2 ^ 53, 2 ^ 63, 0 / 0),
  "9007199254740992 -9223372036854775808 -9223372036854775808")
expect.equal(string.format("%x %X %#x %#X %#08x %o %#o", 255, 255, 255, 255, 255, 8, 8),
  "ff FF 0xff 0XFF 0x0000ff 10 010")
expect.equal(string.format("%u %x %x", -1, -1, 2 ^ 63), "18446744073709551615 ffffffffffffffff 8000000000000000")
expect.equal(string.format("%d %u %x", -1LL, -1LL, 255ULL), "-1 18446744073709551615 ff")
expect.equal(string.format("%c%c%3c%-3c|", 0, 256 + 65, 66, 67), "\0A  BC  |")
