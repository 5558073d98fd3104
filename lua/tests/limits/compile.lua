local expect = require "expect"

expect.transcript [==[
local function names(n) local t = {} for i = 1, n do t[i] = "v" .. i end
  return table.concat(t, ",") end _G.names = names
=loadstring("local " .. names(200), "=s")
=loadstring("local " .. names(201), "=s")
=loadstring("local " .. names(60) .. " return function() return " .. names(60) .. " end", "=s")
=loadstring("local " .. names(61) .. " return function() return " .. names(61) .. " end", "=s")
=loadstring("function f(" .. names(201) .. ") end", "=s")
=loadstring("f(" .. names(200) .. ")", "=s")
=loadstring("f(" .. names(260) .. ")", "=s")
=loadstring("return " .. ("("):rep(150) .. "1" .. (")"):rep(150), "=s")
=loadstring("return " .. ("("):rep(300) .. "1" .. (")"):rep(300), "=s")
=loadstring(("do "):rep(300) .. ("end "):rep(300), "=s")
=loadstring("return " .. ("{"):rep(100000), "=s")
=loadstring("local x = 1 return x" .. (" + x"):rep(20000), "=s")()
]==]
