local expect = require "expect"

--- Feeds a source one byte at a time. Gives how often the reader was called, and the error.
local function feed(source)
  local asked = 0
  local _, problem = load(function() asked = asked + 1 return source:sub(asked, asked) end, "=s")
  return asked, problem
end

expect.results(feed("local = 1 local b"))(8, "s:1: '<name>' expected near '='")
expect.results(feed("x = ) + 1"))(6, "s:1: unexpected symbol near ')'")
expect.results(feed("x = 'a\nb' y = 2"))(7, "s:1: unfinished string near ''a'")
expect.results(feed("local  long_name = 1 -- note\nreturn long_name"))(46, nil)
