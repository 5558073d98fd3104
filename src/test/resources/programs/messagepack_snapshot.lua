local pack = require "MessagePack"

local function hex(bytes) return (bytes:gsub(".", function(c) return ("%02x"):format(c:byte()) end)) end
local values = { true, "", ("é"):rep(200), { 1, { 2, { key = 3 } } }, 0.1, -1e-310, 1 / 0, 1e300 }
for power = 0, 53, 3 do
  values[#values + 1] = 2 ^ power - 1
  values[#values + 1] = -2 ^ power
end
for _ = 1, 500 do values[#values + 1] = (math.random() - 0.5) * 2 ^ math.random(-40, 40) end
for _, format in ipairs({ "double", "float" }) do
  pack.set_number(format)
  local bytes = pack.pack(values)
  print(hex(bytes), pack.pack(pack.unpack(bytes)) == bytes)
  for position, value in pack.unpacker(pack.pack(1.1) .. pack.pack("two")) do print(position, value) end
  print(pcall(pack.unpack, bytes:sub(1, 100)))
end
