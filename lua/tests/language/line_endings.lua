local expect = require "expect"

for _, ending in ipairs({ "\n", "\r", "\r\n", "\n\r" }) do
  local function run(source) return assert(loadstring((source:gsub("\n", ending)), "=s"))() end
  expect.equal(run("return [[\na\nb]]"), "a\nb")
  expect.equal(run("return 'a\\\nb'"), "a\nb")
  expect.equal(run("return 'a\\z\n\n  b'"), "ab")
  expect.equal(run("-- one\n--[[two\n]]\nreturn debug.getinfo(1, 'l').currentline"), 4)
end
