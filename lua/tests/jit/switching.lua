local expect = require "expect"

expect.transcript [==[
jit.off() return jit.status() == false
jit.on() return jit.status() == true
=jit.flush()
local function f() return 1 end jit.off(f) jit.on(f, true) jit.flush(f) jit.off(true, true) jit.flush(1)
  return f(), (jit.status())
jit.off("x")
jit.on(print)
]==]
