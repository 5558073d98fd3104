local expect = require "expect"

expect.transcript [==[
=package.searchpath("a.b", "/none/?.lua;;/none/?/?.x")
=package.searchpath("a.b", "/none/?", "")
=package.searchpath("a::b", "/none/?", "::", "-")
=package.searchpath("a", "")
=package.searchpath("dev.null", "/none/?;/?")
=package.searchpath("a")
=package.config
]==]
