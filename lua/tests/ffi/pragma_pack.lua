local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
#pragma pack(push, 1)
struct one { char a; double b; };
#pragma pack(push, 2)
struct two { char a; double b; };
#pragma pack(pop)
struct one_again { char a; double b; };
#pragma pack(pop)
#pragma once and for all
# 12 "header.h"
struct natural { char a; double b; };
#pragma pack(4)
struct four { char a; double b; };
#pragma pack()
struct reset { char a; double b; };
#pragma pack(1)
]]
ffi.cdef "struct next_text { char a; double b; };"
for tag, size in pairs({ one = 9, two = 10, one_again = 9, natural = 16, four = 12, reset = 16, next_text = 16 }) do
  expect.equal(ffi.sizeof("struct " .. tag), size)
end
expect.equal(ffi.new("struct one", 1, 2.5).b, 2.5)
