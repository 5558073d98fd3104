-- Not on LuaJIT: it runs out of memory or crashes
local expect = require "expect"

local endless = setmetatable({}, { __call = pcall })
expect.match(select(-1, endless()), "stack overflow")
