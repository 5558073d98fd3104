local expect = require "expect"

expect.transcript [==[
="a" < "b", "a" < "B", "" < "a", "a" < "aa", "abc" <= "abc"
="\200" > "z", "a\0b" < "a\0c", "a" < "a\0", "10" < "9"
]==]
