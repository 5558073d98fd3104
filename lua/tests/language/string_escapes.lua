local expect = require "expect"

expect.transcript [==[
="\a\b\f\n\r\t\v\\\"\'"
="\65\0661\0\255", "\x41\xfF"
="a\z     b", "\u{41}\u{e9}\u{20AC}\u{1F600}", "\u{0}"
=[[a\n]], [=[]]]=], #[[]]
="\256"
="\xg0"
="\q"
="\u{110000}"
="\u{d800}"
="\u41"
="\u{}"
="open
=[[open
]==]
