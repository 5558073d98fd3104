local finalised = false
local weak = setmetatable({}, { __mode = "v" })
local function litter()
  weak[1] = {}
  getmetatable(newproxy(true)).__gc = function() finalised = true end
end
litter()
local rounds, keep = 0, {}
while weak[1] or not finalised do
  rounds = rounds + 1
  keep[rounds % 8 + 1] = { ("x"):rep(1000) .. rounds }
  assert(rounds < 1e6, "never collected")
end
