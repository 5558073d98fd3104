local json = require "dkjson"

local order = { "id", "name", "position", "alive", "tags", "owner", "note" }
local document = {}
for i = 1, 3000 do
  document[i] = {
    id = i,
    name = ("unit \"%d\"\n\té😀\1"):format(i),
    position = { i * 0.618033988749895 % 1 * 1e6, -i / 7, i * 1e-9, 2 ^ (i % 80) },
    alive = i % 3 == 0,
    tags = { { { ("x"):rep(i % 20) } }, {} },
    owner = json.null,
  }
end
local text = json.encode(document, { keyorder = order, indent = true })
local decoded, position = json.decode(text, 1, json.null)
print(text, position, json.encode(decoded, { keyorder = order, indent = true }) == text)
print(json.decode('["\\ud83d\\ude00", 1e400, -0.0]')[1], json.decode('{"a": [1, 2,\n oops]}'))
print(pcall(json.encode, { print }))
