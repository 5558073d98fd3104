require("expect").transcript [======[
;;; local a = 1;; return a;
for i = 1, 3 do break; error() end return 1
while true do do break end local x = 1 end return 1
repeat break local x until x return 1
do goto e local x ::e:: ; ; ::f:: ; end return 1
goto e local x ::e:: print(x)
goto nowhere
break
::a:: ::a::
local function f() goto x end
local goto = 1
goto = 1
t = {goto = 1}
return 1;;
return return
x
x y
f() = 1
(x) = 1
a, f() = 1
x = = 1
local 1
for i 1
function f(1) end
if x then
end
x = 1 \1
local x = 1 if x==1then return 0xA, 0x.8p1, 1e1, .5, 0x1p-1, 3. end
=1LL
=0b1
=1i
=1and 2
=1e
=0x
=1..2
="\u{41}"
="a\qb"
="\xg0"
="\x4"
="\400"
="\x41\65\z   B"
x = "abc
x = [[abc
x = [=abc
--[[ abc
=load("x\200 = 1")
=load("local f = print\nreturn type\n(1)")()
=load("return " .. ("("):rep(300) .. "1" .. (")"):rep(300), "=deep")
=load("local a" .. (", a"):rep(200) .. " = 1", "=many")
local names = {} for i = 1, 150 do names[i] = "v" .. i end local list = table.concat(names, ",")
  return select("#", load("local " .. list .. " return function() return " .. list .. " end")()())
=pcall(load("local a\nreturn a\n+\n1\n", "=op"))
=pcall(load("local a\nreturn -\na\n", "=op"))
=pcall(load("local a\nreturn 'x'\n..\na\n", "=op"))
=pcall(load("local a = {}\na\n.b\n(\n)", "=call"))
=pcall(load("local a = {}\na\n:b\n(\n)", "=call"))
local t = {[1] = "k", "p", "q", [2] = "k"} return t[1], t[2]
local t = {a = print, a = 1} return t.a
=#{1, nil, 3}, #{1, nil, 3, nil}, #{nil, nil, 3}, #{nil, 2, nil, 4, nil}, #{n = 1, nil, 2}
local function f(...) return #{...}, #{0, ...}, #table.pack(...) end return f(1, nil, 3)
local function f(...) return table.unpack{...} end return f(nil, nil, nil, 4)
local n = 0 for i = 1, 3, 0 do n = n + 1 end for i = 3, 1, 0 do n = n + 10 if n > 25 then break end end return n
local n, step = 0, 1 for j = 1, 500 do if j == 450 then step = 0 end for i = 1, 2, step do n = n + 1 end end return n
for x = 0.1, 1, 0.7 do return ("%.17g"):format(x) end
local from = 0.1 for x = from, 1 do return ("%.17g"):format(x) end
for x = -0, 0 do return 1 / x end
local t = {1} local function swap() t = {2} return 1 end return (function() return t[swap()] end)()
]======]
