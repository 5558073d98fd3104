local expect = require "expect"
local ffi = require "ffi"

for source, message in pairs({
  ["int x y"] = "';' expected near 'y'",
  ["\n\nfoo x;"] = "declaration specifier expected near 'foo' at line 3",
  ["/*\r\n*/ int;"] = "'<identifier>' expected near ';' at line 2",
  ["struct {"] = "declaration specifier expected near '<eof>'",
  ["struct loop { struct loop inner; };"] = "size of C type is unknown or too large",
  ["struct { int a[?]; int b; };"] = "'}' expected near 'b'",
  ["struct { typedef int z; };"] = "bad storage class near 'typedef'",
  ["struct { int; };"] = "'<identifier>' expected near ';'",
  ["int x[-1];"] = "size of C type is unknown or too large",
  ["int x[0x7fffffff];"] = "size of C type is unknown or too large",
  ["void x[2];"] = "size of C type is unknown or too large",
  ["int x(int)[2];"] = "invalid C type",
  ["int &*x;"] = "invalid C type",
  ["static const double K = 3;"] = "invalid C type",
  ["static const int K = 1 / 0;"] = "invalid value",
  ["static const int K = unknown;"] = "unexpected symbol near 'unknown'",
  ["static const int K = 0x100000000;"] = "malformed number near '0x100000000'",
  ["#define X 1"] = "unexpected symbol near 'define'",
  ["int 'ab"] = "unfinished string near '<eof>'",
  ["int \1"] = "'<identifier>' expected near 'char(1)'",
  ["int " .. ("("):rep(30) .. "x"] = "chunk has too many syntax levels",
  ["int " .. ("*"):rep(200) .. "x"] = "chunk has too many syntax levels",
  ["int x[" .. ("-"):rep(1e5) .. "1];"] = "chunk has too many syntax levels",
}) do
  expect.error(message, ffi.cdef, source)
end
expect.error("'<eof>' expected near 'x'", ffi.new, "int x")
expect.error("undeclared or implicit tag 'unseen'", ffi.new, "struct unseen *")
expect.error("bad argument #1 to 'new' (C type expected, got number)", function() ffi.new(1) end)
expect.error("bad argument #1 to 'typeof' (C type expected, got no value)", function() ffi.typeof() end)
