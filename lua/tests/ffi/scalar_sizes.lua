local expect = require "expect"
local ffi = require "ffi"

local sizes = {
  [1] = { "char", "signed char", "unsigned char", "bool", "_Bool", "int8_t", "uint8_t", "__int8" },
  [2] = { "short", "short int", "unsigned short", "int16_t", "uint16_t", "unsigned __int16" },
  [4] = { "int", "unsigned", "signed", "float", "int32_t", "uint32_t", "wchar_t", "enum { SOLE }" },
  [8] = { "long", "long long", "long unsigned int", "double", "size_t", "ssize_t", "ptrdiff_t", "intptr_t",
    "uintptr_t", "int64_t", "void *", "int (*)(int)", "va_list" },
  [16] = { "long double" },
}
for size, names in pairs(sizes) do
  for _, name in ipairs(names) do
    local ctype = ffi.typeof(name)
    expect.results(name, ffi.sizeof(ctype), ffi.alignof(ctype))(name, size, size)
  end
end
expect.results(ffi.sizeof("void"), ffi.sizeof("int (int)"), ffi.sizeof("int[]"))(nil, nil, nil)
expect.results(ffi.sizeof("complex"), ffi.alignof("complex"), ffi.sizeof("complex float"))(16, 8, 8)
expect.results(ffi.sizeof("short &"), ffi.sizeof(1LL), ffi.sizeof("int[2][3]"))(2, 8, 24)
