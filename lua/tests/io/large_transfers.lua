local expect = require "expect"
local scratch = require "scratch"

local file = scratch.file("")
local lines = {}
for i = 1, 400 do lines[i] = ("%d:"):format(i) .. ("x"):rep(i * i % 9001) end
for _, line in ipairs(lines) do file:write(line, "\n") end
local whole = table.concat(lines, "\n") .. "\n"
expect.equal(file:seek(), #whole)
file:seek("set")
local count = 0
for line in file:lines() do
  count = count + 1
  assert(line == lines[count], count)
end
expect.equal(count, 400)
for _, at in ipairs({ 0, 8191, 8192, 8193, 100000 }) do
  file:seek("set", at)
  assert(file:read(20000) == whole:sub(at + 1, at + 20000))
  expect.equal(file:seek(), at + 20000)
end
