local expect = require "expect"
local scratch = require "scratch"

scratch.named("", function(base)
  for _, suffix in ipairs({ " two words", " café 😀", " latin\233", " 100%20#?" }) do
    local name = base .. suffix .. ".lua"
    local file = assert(io.open(name, "w"))
    file:write("return debug.getinfo(1, 'S').source")
    file:close()
    expect.equal(dofile(name), "@" .. name)
    assert(os.rename(name, name .. "é"))
    assert(os.remove(name .. "é"))
  end
end)
