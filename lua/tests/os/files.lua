local expect = require "expect"
local scratch = require "scratch"

scratch.named("content", function(name)
  local moved = name .. ".moved"
  expect.results(os.rename(name, moved))(true)
  expect.equal(scratch.content(moved), "content")
  expect.results(os.rename(name, moved))(nil, name .. ": No such file or directory", 2)
  scratch.named("newer", function(other) assert(other ~= name and os.rename(other, moved)) end)
  expect.equal(scratch.content(moved), "newer")
  expect.results(os.remove(moved))(true)
  expect.results(os.remove(moved))(nil, moved .. ": No such file or directory", 2)

  os.execute("mkdir " .. name .. " && touch " .. name .. "/inside")
  expect.results(os.remove(name))(nil, name .. ": Directory not empty", 39)
  assert(os.remove(name .. "/inside") and os.remove(name))
end)
