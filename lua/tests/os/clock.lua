local start = os.clock()
assert(start >= 0)
repeat until os.clock() > start
assert(os.clock() - start < 5)
