io.write("flushed")
coroutine.wrap(function() xpcall(os.exit, print, true) end)()
error("still running")
