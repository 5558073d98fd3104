local expect = require "expect"

expect.transcript [==[
=loadstring("return ...")(1, 2)
=load("return 1 + 1")()
=load("return x", "=s", "t", {x = "own"})()
=loadstring("return x", "=s", "t", {x = "own"})()
=load("return type(print)", "=s", "bt", nil)()
=load("return 1", "=s", "b")
=load("return 1", "=s", "")
=load(string.dump(function() end), "=s", "t")
=load(12)
=load("#!/bin/lua\nreturn debug.getinfo(1).currentline")()
=load("\239\187\191return 1")()
=load("")()
=load()
=load({})
=loadstring("return", {})
]==]
