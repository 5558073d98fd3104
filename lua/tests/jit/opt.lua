local expect = require "expect"

expect.transcript [==[
=jit.opt.start()
=jit.opt.start(0), jit.opt.start("1"), jit.opt.start(3)
for flag in ("fold cse dce fwd dse narrow loop abc sink fuse"):gmatch("%a+") do jit.opt.start("-" .. flag,
  "no" .. flag, "no-" .. flag, flag, "+" .. flag) end
for name in ("maxtrace maxrecord maxirconst maxside maxsnap minstitch hotloop hotexit tryside instunroll loopunroll
  callunroll recunroll sizemcode maxmcode"):gmatch("%a+") do jit.opt.start(name .. "=100") end
jit.opt.start("turbo")
jit.opt.start("hotloop=x")
jit.opt.start("hotloop=-1")
jit.opt.start({})
]==]
