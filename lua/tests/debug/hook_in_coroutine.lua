local expect = require "expect"

jit.off() -- LuaJIT's compiled code ignores hooks.
local co = coroutine.create(function() while true do end end)
debug.sethook(co, function() error("budget spent", 0) end, "", 5000)
local ok, message = coroutine.resume(co)
debug.sethook(co)
expect.results(ok, message)(false, "budget spent")
