local expect = require "expect"
local named = setmetatable({}, { __tostring = function() return ("%s!"):format("name") end })

expect.equal(string.format("%s %s %s %s 100%%", "a\0b", 1.5, nil, true), "a\0b 1.5 nil true 100%")
expect.equal(string.format("%5s|%-5s|%.2s|%5.1s|%05s", "a", "b", "cde", "fg", "h"), "    a|b    |cd|    f|    h")
expect.equal(string.format("<%s> %q", named, named), "<name!> \"name!\"")
expect.equal(string.format("%q", "a\"\\\n\r\0001\0x\127\200"), "\"a\\\"\\\\\\\n\\13\\0001\\0x\\127\200\"")
expect.equal(string.format("%q %q", 1, nil), "\"1\" \"nil\"")
expect.equal(string.format("%p %p", nil, 1), "NULL NULL")
expect.equal(string.format(12, "unused"), "12")
expect.equal(string.format("table: %p", expect), tostring(expect))
expect.match(string.format("%p", "text"), "^0x%x+$")
