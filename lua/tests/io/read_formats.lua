local expect = require "expect"

expect.transcript [==[
file = require("scratch").file
=file("a\nb\r\n\nc"):read("*l", "*l", "*l", "*l", "*l")
=file("a\nb"):read("*L", "L", "*L")
=file("a\nb"):read()
=file(""):read()
=file("abc"):read("*a", "*all", "a")
=file("abcde"):read(2, 0, 10, 0)
=file("a"):read(1, 1, 1)
=file("abc"):read(2 ^ 30)
=#file(("x"):rep(100000) .. "\nrest"):read()
=file("abc"):read("2")
=file("abc"):read("*x")
=file("abc"):read({})
]==]
