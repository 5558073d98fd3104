local expect = require "expect"

expect.transcript [==[
=jit.version, jit.version_num, type(jit.os), type(jit.arch), require("jit") == jit, require("jit.opt") == jit.opt
=type(jit.security("prng"))
=jit.attach(function() end, "trace")
]==]
