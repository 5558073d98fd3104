local expect = require "expect"

expect.transcript [==[
closed = io.tmpfile() return io.type(closed), tostring(closed):match("^file %(0x%x+%)$") ~= nil, closed:close()
=io.type(closed), tostring(closed), io.type(5), io.type(newproxy()), io.type(io.stdin)
=closed:read()
=closed:write("x")
=closed:close()
=closed:lines()
=closed:seek()
=io.close(closed)
=io.output(closed)
=io.type()
=io.stdout:close()
=io.close()
=io.stdout.close()
=io.stdout.read({})
local f = io.tmpfile() local step = f:lines() f:close() step()
]==]
