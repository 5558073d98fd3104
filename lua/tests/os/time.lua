local expect = require "expect"

expect.transcript [==[
=os.time(os.date("*t", 1709211909)), os.time(os.date("*t", 1720000000)), os.time() % 1
=os.time({year = 2020, month = 1, day = 1}) - os.time({year = 2020, month = 1, day = 1, hour = 0})
=os.date("%F %T", os.time({year = 2023, month = 14, day = 0, hour = 25, min = -1, sec = "61"}))
=os.date("%F", os.time(setmetatable({}, {__index = {year = 2000, month = 2, day = 29}})))
=os.time({year = 2020, month = 1})
=os.time({day = 1, month = 1})
=os.time(5)
=os.difftime(10, 4), os.difftime(5), os.difftime(1.9, 0.5)
=os.difftime()
]==]
