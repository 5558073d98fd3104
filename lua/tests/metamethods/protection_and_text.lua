local expect = require "expect"

expect.transcript [==[
=getmetatable(setmetatable({}, {__metatable = "locked"})), getmetatable(setmetatable({}, {__metatable = false}))
setmetatable(setmetatable({}, {__metatable = 1}), {})
=debug.getmetatable(setmetatable({}, {__metatable = 1})).__metatable
=tostring(setmetatable({}, {__tostring = function() return "text" end}))
=tostring(setmetatable({}, {__tostring = function() return 5 end}))
=tostring(setmetatable({}, {__tostring = function() return {} end}))
=tostring(setmetatable({}, {__name = "Named"})):match("^table: 0x%x+$") ~= nil
local n = 0 for _ in pairs(setmetatable({1}, {__pairs = error})) do n = n + 1 end return n
local n = 0 for _ in ipairs(setmetatable({1}, {__ipairs = error, __index = {1, 2}})) do n = n + 1 end return n
]==]
