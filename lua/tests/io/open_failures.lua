local expect = require "expect"

expect.transcript [==[
=io.open("/no/such/file")
=io.open("/no/such/file", "w")
=io.open("")
=io.open("/", "w")
=io.open("/"):read(1)
=io.open(("x"):rep(300))
=io.open()
=io.lines("/no/such/file")
=io.input("/no/such/file")
=io.output("/no/such/file")
=io.input({})
]==]
