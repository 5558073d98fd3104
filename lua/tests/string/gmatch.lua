local expect = require "expect"
local function all(text, pattern)
  local found = {}
  for a, b in text:gmatch(pattern) do found[#found + 1] = b and a .. ":" .. b or a end
  return table.concat(found, "|")
end

expect.equal(all("one two  three", "%a+"), "one|two|three")
expect.equal(all("a=1, b=2", "(%w+)=(%w+)"), "a:1|b:2")
expect.equal(all("a,,b", "[^,]*"), "a|||b|")
expect.equal(all("abc", "()"), "1|2|3|4")
expect.equal(all("^a^a", "^a"), "^a|^a")
local step = string.gmatch("a", "a")
expect.equal(step(), "a")
expect.results(step())()
expect.results(step())()
expect.error("bad argument #2 to 'gmatch' (string expected, got no value)", function() string.gmatch("a") end)
