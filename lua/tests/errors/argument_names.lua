local expect = require "expect"

expect.transcript [==[
string.rep()
("x"):rep({})
local repeated = string.rep repeated()
local t = {method = string.rep} t:method(1)
local t = {field = math.floor} t.field("x")
=pcall(string.rep)
return string.rep()
local up = math.floor; (function() up() end)()
local t = setmetatable({}, {__index = math.floor}) return t.x
for _ in math.floor do end
io.stdout.write(5)
]==]
