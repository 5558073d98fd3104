local expect = require "expect"

expect.transcript [==[
=0x10, 0XfF, 0x.8, 0xA.8p1, 0x1p-1074, 0x1p1024, 0x1P+4
=0b101, 0B0, 0b11111111111111111111111111111111
=1e3, 1E-3, .5, 5., 3e+2, 1e400, 007, 9007199254740993
=0xffffffffffffffff, 0x100000000, 123456789012345678901234567890
=tostring(1LL), tostring(-1ULL), tostring(0x7fffffffffffffffll), tostring(18446744073709551615ull)
=type(1LL), tostring(0b11LL), tostring(1llu)
=1e
=0x
=0b2
=1..2
=1.5LL
=3x
=0x1p
]==]
