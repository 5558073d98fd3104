-- Not on LuaJIT: it has no utf8. Lua 5.3 passes this script too.
local expect = require "expect"
local utf8 = require "utf8"

local text = "a\195\169\226\130\172\240\159\152\128" -- One character each of 1, 2, 3 and 4 bytes.

expect.equal(utf8.char(97, 0xe9, 0x20ac, 0x1f600), text)
expect.equal(utf8.char(), "")
expect.equal(utf8.char(0, 0x7f, 0x80, 0x7ff, 0x800), "\0\127\194\128\223\191\224\160\128")
expect.equal(utf8.char(0xd800, 0xffff, 0x10000), "\237\160\128\239\191\191\240\144\128\128")
expect.equal(utf8.char("1114111"), "\244\143\191\191")

expect.results(utf8.codepoint(text))(97)
expect.results(utf8.codepoint(text, 1, -1))(97, 0xe9, 0x20ac, 0x1f600)
expect.results(utf8.codepoint(text, 2, 4))(0xe9, 0x20ac)
expect.results(utf8.codepoint(text, -4))(0x1f600)
expect.results(utf8.codepoint(text, 4, 3))()
expect.results(utf8.codepoint("\237\160\128"))(0xd800)

expect.results(utf8.len(text), utf8.len(""), utf8.len(text, 4), utf8.len(text, 1, 2), utf8.len(text, 11))(4, 0, 2, 2, 0)
expect.results(utf8.len(text, 3))(nil, 3)
for _, bad in ipairs { "\128", "\192\128", "\224\159\191", "\226\130", "\244\144\128\128", "\248\136\128\128\128" } do
  expect.results(utf8.len("ab" .. bad))(nil, 3)
  expect.error("invalid UTF-8 code", utf8.codepoint, bad)
end

expect.results(utf8.offset(text, 1), utf8.offset(text, 4), utf8.offset(text, 5), utf8.offset(text, 6))(1, 7, 11, nil)
expect.results(utf8.offset(text, -1), utf8.offset(text, -4), utf8.offset(text, -5))(7, 1, nil)
expect.results(utf8.offset(text, 0, 6), utf8.offset(text, 2, 2), utf8.offset(text, -1, -4))(4, 4, 4)

local function walk(subject)
  local found = {}
  for position, code in utf8.codes(subject) do found[position] = code end
  return found
end
expect.same(walk(text), { 97, 0xe9, [4] = 0x20ac, [7] = 0x1f600 })
expect.same(walk(""), {})
expect.error("invalid UTF-8 code", walk, "a\128")
expect.error("invalid UTF-8 code", walk, "a\255")

expect.results((("\0" .. text):gsub(utf8.charpattern, "<%0>")))("<\0><a><\195\169><\226\130\172><\240\159\152\128>")

expect.error("bad argument #2 to 'char' (value out of range)", function() utf8.char(1, 0x110000) end)
expect.error("bad argument #1 to 'char' (value out of range)", function() utf8.char(-1) end)
expect.error("bad argument #1 to 'char' (number has no integer representation)", function() utf8.char(1.5) end)
expect.error("bad argument #2 to 'codepoint' (out of range)", function() utf8.codepoint(text, -11) end)
expect.error("bad argument #3 to 'codepoint' (out of range)", function() utf8.codepoint("") end)
expect.error("bad argument #1 to 'codes' (string expected, got no value)", function() utf8.codes() end)
expect.error("bad argument #2 to 'len' (initial position out of string)", function() utf8.len(text, 12) end)
expect.error("bad argument #3 to 'len' (final position out of string)", function() utf8.len(text, 1, 11) end)
expect.error("bad argument #3 to 'offset' (position out of range)", function() utf8.offset(text, 1, 12) end)
expect.error("initial position is a continuation byte", utf8.offset, text, 1, 3)
