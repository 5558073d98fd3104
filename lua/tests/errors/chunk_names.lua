local expect = require "expect"

expect.transcript [==[
=pcall(loadstring("error('x')"))
=pcall(loadstring("error('x')\n-- more"))
=pcall(loadstring("error('x') --" .. ("long "):rep(20)))
=pcall(loadstring("error('x')", "@folder/file.lua"))
=pcall(loadstring("error('x')", "@" .. ("folder/"):rep(20) .. "file.lua"))
=pcall(loadstring("error('x')", "=" .. ("name "):rep(20)))
=pcall(loadstring("error('x')", "plain"))
=pcall(loadstring("error('x')", ""))
=loadstring("x =", "@" .. ("folder/"):rep(20) .. "file.lua")
]==]
