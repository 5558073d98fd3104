local expect = require "expect"
local bytes = {}
for c = 0, 255 do bytes[#bytes + 1] = string.char(c) end
local function count(class) return select(2, table.concat(bytes):gsub(class, "")) end

expect.results(count("."), count("%z"), count("%Z"), count("%y"), count("%."))(256, 1, 255, 1, 1)
expect.results(count("%a"), count("%c"), count("%d"), count("%g"), count("%l"))(52, 33, 10, 94, 26)
expect.results(count("%p"), count("%s"), count("%u"), count("%w"), count("%x"))(32, 6, 26, 62, 22)
expect.results(count("%A"), count("%C"), count("%D"), count("%G"), count("%L"))(204, 223, 246, 162, 230)
expect.results(count("%P"), count("%S"), count("%U"), count("%W"), count("%X"))(224, 250, 230, 194, 234)
expect.results(count("[a-f]"), count("[^a-f]"), count("[f-a]"), count("[\128-\255]"), count("[%d_]"))(
  6, 250, 0, 128, 11)
expect.results(count("[]]"), count("[^]]"), count("[a-]"), count("[-a]"), count("[%]-a]"), count("[%a-z]"))(
  1, 255, 2, 2, 3, 53)
