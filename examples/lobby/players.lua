-- The lobby's accounts and sessions, in memory.
local scrypt = require "resty.scrypt"
local vec3 = require "mathsies.vec3"

---@class Player
---@field name string
---@field hash string
---@field position vec3
---@field token? string

local players = {}
local by_name = {} ---@type table<string, Player>
local by_token = {} ---@type table<string, Player>

---math.random is predictable, but a salt is not.
---@return string
local function new_token()
  return scrypt.crypt({ n = 2, r = 1, saltsize = 16 }):match("(%x+)%$%x+$")
end

---@param name string
---@param password string
---@return Player? player nil if the name is taken
function players.register(name, password)
  local hash = scrypt.crypt(password)
  -- Other requests run while a hash is made, so only now can we tell whether the name is free.
  if not by_name[name] then
    by_name[name] = { name = name, hash = hash, position = vec3(0, 0, 0) }
    return by_name[name]
  end
end

---@param name string
---@param password string
---@return string? token which replaces the player's last one
function players.login(name, password)
  local player = by_name[name]
  if player and scrypt.check(password, player.hash) then
    local token = new_token()
    if player.token then
      by_token[player.token] = nil
    end
    player.token, by_token[token] = token, player
    return token
  end
end

---@param name string
---@return Player?
function players.named(name)
  return by_name[name]
end

---@param token string?
---@return Player?
function players.with_token(token)
  return by_token[token]
end

return players
