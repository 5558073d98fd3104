local expect = require "expect"

expect.transcript [==[
x =
x = = 1
x
1 + 1
local 1
local function
if true then
if true end
for i = 1 do end
for i do end
while true end
repeat
f(
f(1,)
t = {1 2}
t = {[1] 2}
return 1 x = 2
function f(a, 1) end
function f(..., a) end
function a:b.c() end
a.b:c = 1
f() = 1
x = 1 != 2
x = 1 // 2
x = 1 & 2
x = @
x = [=x
--[[ open
;
x = 1;;
end
local x <const> = 1
=loadstring("if x then\n\nfoo(", "=s")
=loadstring("function f()\nreturn\n", "=s")
=loadstring("x = {\n1,\n2\ny", "=s")
=loadstring("f\n(1)", "=s")
=loadstring("x = 'a\nb'", "=s")
=loadstring("x = \1", "=s")
]==]
