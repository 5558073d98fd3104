local expect = require "expect"

expect.results(tostring(bit.band(-1LL, 2 ^ 40)), tostring(bit.bor(1, 2LL, 4ULL)), tostring(bit.bxor(1LL, "3")))(
  "1099511627776LL", "7ULL", "2LL")
expect.results(tostring(bit.bnot(0ULL)), tostring(bit.bswap(1LL)))("18446744073709551615ULL", "72057594037927936LL")
expect.results(tostring(bit.lshift(1LL, 40)), tostring(bit.rshift(-1LL, 60)), tostring(bit.arshift(-16LL, 2)))(
  "1099511627776LL", "15LL", "-4LL")
expect.results(tostring(bit.rol(1ULL, 65)), tostring(bit.ror(1ULL, 1)))("2ULL", "9223372036854775808ULL")
expect.results(bit.lshift(1, 33LL), bit.tobit(0x1ffffffffULL))(2, -1)
expect.results(bit.tohex(-1LL), bit.tohex(0xabULL, -4), bit.tohex(1, 2LL))("ffffffffffffffff", "00AB", "01")
