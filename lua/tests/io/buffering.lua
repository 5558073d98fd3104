local expect = require "expect"
local scratch = require "scratch"

scratch.named("", function(name)
  local function visible(mode)
    local file = io.open(name, "w")
    expect.equal(file:setvbuf(mode), true)
    file:write("a\nb")
    local before = scratch.content(name)
    file:flush()
    expect.equal(scratch.content(name), "a\nb")
    file:close()
    return before
  end
  expect.results(visible("full"), visible("line"), visible("no"))("", "a\n", "a\nb")
  expect.error("bad argument #1 to 'setvbuf' (invalid option 'some')", function() io.stdout:setvbuf("some") end)
end)
