local expect = require "expect"

expect.transcript [==[
=os.execute(), os.execute("true"), os.execute("exit 3")
=type(os.getenv("PATH")), os.getenv("NO_SUCH_VARIABLE_HERE")
=os.getenv()
=os.setlocale(), os.setlocale("C"), os.setlocale("POSIX", "time"), os.setlocale(nil, "numeric"), os.setlocale("no_SUCH")
=os.setlocale("C", "colour")
=os.exit({})
]==]
