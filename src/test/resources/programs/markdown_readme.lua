local markdown = require "markdown"

for _, name in ipairs({ ... }) do
  local file = assert(io.open(name))
  print(markdown(file:read("*a")))
  file:close()
end
