local expect = require "expect"

expect.transcript [==[
=type(collectgarbage("count")), type(gcinfo()), collectgarbage("count") > 0
=collectgarbage(), collectgarbage("collect")
=collectgarbage("stop"), collectgarbage("isrunning"), collectgarbage("restart"), collectgarbage("isrunning")
=collectgarbage("setpause", 150), collectgarbage("setpause", 200), collectgarbage("setstepmul", 400),
  collectgarbage("setstepmul", 200)
=type(collectgarbage("step"))
collectgarbage("sweep")
collectgarbage({})
]==]
