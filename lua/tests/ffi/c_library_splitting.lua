local expect = require "expect"
local ffi = require "ffi"
local C = ffi.C

ffi.cdef [[
char *stpcpy(char *, const char *), *strcasestr(const char *, const char *);
char *strtok_r(char *, const char *, char **), *strsep(char **, const char *);
char *mempcpy(void *, const void *, size_t), *memccpy(void *, const void *, int, size_t);
size_t strxfrm(char *, const char *, size_t);
]]

local text, rest = ffi.new("char[16]"), ffi.new("char *[1]")

local function pieces(first, following)
  local all, piece = {}, first
  while piece ~= nil do
    all[#all + 1] = ffi.string(piece)
    piece = following()
  end
  return table.concat(all, "|")
end

expect.equal(C.stpcpy(text, ",a,;bc,") - text, 7)
expect.equal(pieces(C.strtok_r(text, ",;", rest), function() return C.strtok_r(nil, ",;", rest) end), "a|bc")

expect.equal(tonumber(C.strxfrm(text, ",a,;bc,", 16)), 7)
rest[0] = text
expect.equal(pieces(C.strsep(rest, ",;"), function() return C.strsep(rest, ",;") end), "|a||bc|")

expect.results(C.mempcpy(text, "Hello", 6) - text, ffi.string(C.strcasestr(text, "LL")))(6, "llo")
expect.results(C.strcasestr(text, "lox") == nil, C.memccpy(text, "Ye:s", 58, 4) - text)(true, 3)
expect.results(C.memccpy(text, "N", 58, 1) == nil, ffi.string(text))(true, "Ne:lo")
