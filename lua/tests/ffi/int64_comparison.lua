local expect = require "expect"
local ffi = require "ffi"

expect.results(1LL == 1, 1 == 1ULL, 1LL == 1ULL, 1LL == 1.5, -1LL == -1ULL)(true, true, true, true, true)
expect.results(-1LL < 0, -1LL < 0ULL, 0 < -1ULL, 2LL <= 2, 2 >= 3LL)(true, false, true, true, false)
expect.equal(9007199254740993LL > 9007199254740992LL, true)
expect.results(0LL == nil, 1LL == true, 1LL == "1", 1LL == {})(false, false, false, false)
expect.equal(rawequal(1LL + 1, 1LL + 1), false)
expect.equal(({ [1LL + 1] = true })[2], nil)
expect.error("attempt to compare 'int64_t' with 'string'", function() return 1LL < "2" end)
expect.equal(ffi.typeof("int") == ffi.typeof("int32_t"), true)
expect.equal(ffi.typeof("int") == ffi.typeof("unsigned"), false)
