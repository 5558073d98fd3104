local expect = require "expect"
local scratch = require "scratch"

local source = "-- caf\233\nlocal text = [[\na\nb]]\nreturn text, '\233', debug.getinfo(1).currentline\n"
for _, ending in ipairs({ "\n", "\r\n", "\r" }) do
  for start, line in pairs({ [""] = 5, ["\239\187\191"] = 5, ["#!/bin/lua\n"] = 6, ["\239\187\191#!lua\n"] = 6 }) do
    expect.results(scratch.named((start .. source):gsub("\n", ending), dofile))("a\nb", "\233", line)
  end
end
