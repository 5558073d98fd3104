-- Not on LuaJIT: it only lists the paths.
local expect = require "expect"
local scratch = require "scratch"

scratch.named("", function(folder)
  os.remove(folder)
  os.execute(("mkdir -p %s/Lib && echo 'return 1' > %s/Lib/Enemy.lua"):format(folder, folder))
  package.path = folder .. "/?.lua"
  local ok, message = pcall(require, "lib.enemy")
  os.execute("rm -r " .. folder)
  -- Some file systems ignore case.
  if not ok then expect.match(message, "Lib/Enemy.lua' differs only by letter case") end
end)
