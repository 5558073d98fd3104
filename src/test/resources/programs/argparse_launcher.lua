local argparse = require "argparse"

local parser = argparse("launch", "Starts a game server.", "See the manual for more.")
parser:flag("-v --verbose", "Say more."):count("0-3")
parser:option("-p --port", "Where to listen.", "7777"):convert(tonumber)
parser:option("-m --mod", "A mod to load."):count("*")
parser:mutex(parser:flag("--public"), parser:flag("--private"))
parser:command_target("command")
parser:command("host h", "Host a map."):argument("map"):choices({ "arena", "maze" })
parser:command("replay", "Play recordings."):argument("files"):args("+")

print(parser:get_help())
for _, line in ipairs({
  "-vv --port=80 -m a -mb host maze", "replay a -- -b", "--prot 1 host arena", "-p x h maze", "host", "h moon",
  "--public --private replay a",
}) do
  local words = {}
  for word in line:gmatch("%S+") do words[#words + 1] = word end
  local ok, result = parser:pparse(words)
  if ok then
    print(result.command, result.port, result.verbose, result.map, table.concat(result.files or result.mod, ","))
  else
    print(result)
  end
end
