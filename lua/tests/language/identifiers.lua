local expect = require "expect"

expect.transcript [==[
local größe, 速度 = 1, 2 return größe + 速度
local t = {é = 1} return t["é"]
local goto = 1 return goto
local t = {goto = 2} return t.goto
local été; return été.x
local _ENV = {} return type(print)
]==]
