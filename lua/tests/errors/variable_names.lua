local expect = require "expect"

expect.transcript [==[
local player; return player.hp
local player; player.hp = 1
return world.size
local t = {} return t.a.b
local t = {a = {}} t.a.b.c = 1
local up; return (function() return up.x end)()
local t = {} return t[1].x
local t, k = {}, "key" return t[k].x
local t = {} return t["two words"].x
local t = {} t:jump()
local t = {} t.jump()
local t; t:jump()
spawn()
local f = 5 f()
local up = "s"; (function() up() end)()
local function f() end f()()
local function f() end return f().x
("text"):missing()
local s = "text" s.x = 1
do local old = 1 end local new; return new.x
local a, b; return (a or b).x
local function f(argument) return argument.x end f(true)
local o = {} function o:m() return self.a.b end o.m()
return spawn()
]==]
