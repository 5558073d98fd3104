local expect = require "expect"

expect.transcript [==[
=5 % 3, -5 % 3, 5 % -3, -5 % -3, 5.5 % 2, 0 % 1, 5 % 0
=1 / 0, -1 / 0, 0 / 0 ~= 0 / 0, 2 ^ 53 + 1, 2 ^ 31, -2 ^ 31 - 1
local z = 0 return -z, z * -1, -z + 0, -z - 0, 1 / -z, -z == z
local big = 2147483647 return big + 1, -big - 2, big * big, (-big - 1) / -1, -(-big - 1)
=10 ^ -5 == 1e-5, 10 ^ 22 == 1e22, 0 ^ 0, (-8) ^ (1 / 3) ~= (-8) ^ (1 / 3), 1 ^ (0 / 0), (-1) ^ (1 / 0)
local nan = 0 / 0 return nan < 1, nan >= 1, not (nan < 1), nan == nan, nan <= nan
=1e15, 1e14 + 0.5, 123456789012345678, 0.1 + 0.2, 1e-5, 5e-324, 100 / 3
]==]
