-- What programs for Lua 5.2 have after prelude.lua.
local tostring, running, yield = tostring, coroutine.running, coroutine.yield

bit = {rol = bit32.lrotate, ror = bit32.rrotate, tobit = bit32.band, bswap = bit32.bnot}
for name, operation in pairs(bit32) do bit[name] = operation end

-- The sign of a NaN depends on the processor, so it must not reach a string's length or order.
local function unsigned(s) return type(s) == "string" and s:gsub("[ -]*nan", "nan") or s end
local shorten = cut
function cut(s) return shorten(unsigned(s)) end
function _ENV.tostring(x) return unsigned(tostring(x)) end

function pause(x)
  if select(2, running()) then return x end
  return (yield(x))
end
