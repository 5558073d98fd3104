local expect = require "expect"

expect.transcript [==[
local s = "" for i = 1, 4 do if i % 2 == 0 then goto continue end s = s .. i ::continue:: end return s
local i = 0 ::top:: i = i + 1 if i < 500 then goto top end return i
for i = 1, 3 do for j = 1, 3 do if j == 2 then goto out end end end ::out:: return "out"
local f, i = {}, 1 ::again:: local x = i f[i] = function() return x end i = i + 1 if i < 4 then goto again end
  return f[1](), f[3]()
do goto last local x ::last:: end return "ok"
do ::a:: end do ::a:: end return "ok"
::a:: do goto a ::a:: end return "inner"
goto nowhere
goto a local x ::a:: print(x)
::a:: ::a::
do ::inner:: end goto inner
::outer:: local function f() goto outer end
repeat goto continue local x ::continue:: until x
break
]==]
