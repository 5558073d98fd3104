local function descend(n) if n == 0 then return (debug.traceback()) end return (descend(n - 1)) end
print(coroutine.wrap(descend)(100))
