local expect = require "expect"

expect.transcript [==[
=assert(1, 2, nil)
assert(false)
assert(nil, "message")
assert(nil, {})
assert(false, 42)
assert(false, nil)
assert()
]==]
