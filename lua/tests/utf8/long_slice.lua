-- Not on LuaJIT: it has no utf8.
local expect = require "expect"
local utf8 = require "utf8"

local text = ("\195\169"):rep(8000)
expect.equal(select("#", utf8.codepoint(text, 1, -1)), 8000)
expect.error("string slice too long", utf8.codepoint, text .. "a", 1, -1)
