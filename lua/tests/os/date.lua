local expect = require "expect"

expect.transcript [==[
=os.date("!%Y-%m-%d %H:%M:%S", 0), os.date("!%c", 1700000000), os.date("!%c", 86400 * 3)
=os.date("!%a %A %b %B %C %d %D %e %F %g %G %h %H %I %j", 1709211909)
=os.date("!%k|%l|%m %M %n %p %P %r %R %S %t %T %u %U %V %w %W", 1704085509)
=os.date("!%x %X %y %Y %z %Z %% %Ey %OH", 1709211909)
=os.date("!%G-%V %U %W", 1609459200), os.date("!%G-%V %U %W", 1672531200), os.date("!%G-%V", 1735516800)
=os.date("!%-d|%_m|%^a|%010Y|%-H|%5e|%0e|%8b", 1704085509)
=os.date("!%Q %", 0), os.date("!", 0), os.date("!é", 0), os.date("!%F", -1), os.date("!%S", 1.9)
local t = os.date("!*t", 1709211909) return t.year, t.month, t.day, t.hour, t.min, t.sec, t.wday, t.yday, t.isdst
=type(os.date()), os.date("%s", 1234567), os.date("!%Y", 2 ^ 40)
=os.date("!%Y", 1e18)
=os.date("%Y", {})
]==]
