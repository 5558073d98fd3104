local expect = require "expect"
local ffi = require "ffi"

ffi.cdef "struct point { int x; }; union either { int x; }; enum colour { RED };"
for written, shown in pairs({
  ["unsigned"] = "unsigned int",
  ["long"] = "int64_t",
  ["unsigned long long"] = "uint64_t",
  ["int8_t"] = "char",
  ["uint8_t"] = "unsigned char",
  ["char const*const*"] = "const char *const *",
  ["volatile const unsigned short&"] = "const volatile unsigned short &",
  ["int*const volatile"] = "int *const volatile",
  ["int*[2]"] = "int *[2]",
  ["int(*[3])[4]"] = "int (*[3])[4]",
  ["int(&)[4]"] = "int (&)[4]",
  ["const int[2][3]"] = "const int [2][3]",
  ["int[?]"] = "int [?]",
  ["int[]"] = "int []",
  ["int(int, ...)"] = "int ()",
  ["int*(*)(void)"] = "int *(*)()",
  ["const struct point*"] = "const struct point *",
  ["union either"] = "union either",
  ["enum colour"] = "enum colour",
  ["double _Complex"] = "complex",
  ["float complex"] = "complex float",
  ["long double"] = "long double",
  ["int __attribute__((mode(HI)))"] = "short",
  ["float __attribute__((vector_size(16)))"] = "float __attribute__((vector_size(16)))",
}) do
  expect.equal(tostring(ffi.typeof(written)), "ctype<" .. shown .. ">")
end
expect.match(tostring(ffi.typeof("struct { int x; }")), "^ctype<struct %d+>$")
