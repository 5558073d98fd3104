-- Gives a function that does one random thing to a pool of awkward values, and adds the result to the pool.
local ffi = require "ffi"
local mathsies = require "mathsies"
math.randomseed((...))

ffi.cdef [[
struct opaque; enum unfinished; enum colour { RED, GREEN };
typedef struct node { struct node *next; int n : 5; const char c; int &r; char s[3]; long double big; } node;
typedef struct __attribute__((packed)) { char c; void *next; unsigned n : 31; int *__ptr32 r; } odd;
typedef struct { int n; union { enum colour c; complex next; }; vec3 r; short s[?]; } open;
typedef struct { static const int c = 1; struct {} s[4]; bool n; char next[]; } hollow;
]]
local types = {}
for _, base in ipairs({
  "int", "uint8_t", "const char", "uint64_t", "bool", "float", "void", "long double", "complex", "long double complex",
  "node", "odd", "open", "hollow", "vec3", "mat4", "struct opaque", "enum unfinished", "enum colour", "struct {}",
  "int __attribute__((mode(TI)))", "float __attribute__((vector_size(8)))",
}) do
  for _, suffix in ipairs({ "", "", "*", "&", "*&", "**", "[2]", "[0]", "[?]", "[]", "*[2]", "(*)[]", "(&)[?]", "(*)()", "()" }) do
    local ok, ctype = pcall(ffi.typeof, base .. " " .. suffix)
    if ok then types[#types + 1] = ctype end
  end
end

local plain = {
  0, 1, 2, 3, 8, 24, -1, 0.5, 2 ^ 31, 2 ^ 63, 0 / 0, -1LL, 2ULL, 1i, true, "", "RED", "next", "n", "c", "r", "s", "x", "re",
  {}, { 1 }, { 1, 2 }, { { 1 }, { 2 } }, { n = 1, s = "ab" }, print, mathsies.vec3(1), mathsies.mat4(), io.stdout,
}
local pool = { ffi.new("char[64]") }
local function any(list) return list[math.random(#list + 1)] end
local function made() return pool[math.random(#pool)] end
local function value() return any(math.random(2) == 1 and plain or pool) end
local function ctype() return math.random(8) == 1 and made() or any(types) end

local actions = {
  function() return ffi.new(ctype()) end,
  function() return ffi.new(ctype(), value()) end,
  function() return ffi.new(ctype(), value(), value()) end,
  function() return ffi.new(ctype(), { value(), value() }) end,
  function() return ffi.cast(ctype(), value()) end,
  function() return ffi.cast(ctype(), made()) end,
  function() return made()[value()] end,
  function() return made()[0] end,
  function() made()[value()] = value() end,
  function() made()[0] = value() end,
  function() return made() + value() end,
  function() return value() - made() end,
  function() return made() == value(), made() < value() end,
  function() return #made(), -made() end,
  function() return made()(value()) end,
  function() return tostring(made()), tonumber(made()), bit.band(made(), 1) end,
  function() return ffi.typeof(made()), ffi.istype(ctype(), value()), ffi.alignof(ctype()) end,
  function() return ffi.sizeof(ctype(), value()), ffi.offsetof(ctype(), value()) end,
  function() ffi.copy(made(), value(), value()) end,
  function() ffi.fill(made(), value(), value()) end,
  function() return ffi.string(made(), math.random(2) == 1 and value() or nil) end,
}

return function()
  local result = actions[math.random(#actions)]()
  if type(result) == "cdata" then pool[math.min(#pool + 1, math.random(200))] = result end
end
