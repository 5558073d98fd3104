-- The lobby's HTTP interface: forms in, plain text out.
-- luacheck: globals ngx
local players = require "players"
local vec3 = require "mathsies.vec3"

local router = require("resty.router"):new()

local LONGEST_MOVE = 10

---Answers, and ends the request.
---@param status integer
---@param text string
local function reply(status, text)
  ngx.status = status
  ngx.say(text)
  ngx.exit(ngx.OK)
end

---@param name string
---@return string value
local function field(name)
  ngx.req.read_body()
  local value = ngx.req.get_post_args()[name]
  if type(value) ~= "string" then
    reply(ngx.HTTP_BAD_REQUEST, "the form needs one " .. name)
  end
  return value
end

---@param player Player
local function reply_with_position(player)
  reply(ngx.HTTP_OK, ("%.14g %.14g %.14g"):format(vec3.components(player.position)))
end

router:post("/register", function()
  local name, password = field("name"), field("password")
  if #name > 32 or not name:match("^[%w_]+$") or #password < 8 then
    reply(ngx.HTTP_BAD_REQUEST, "a name has up to 32 letters and digits, and a password at least 8 characters")
  elseif not players.register(name, password) then
    reply(ngx.HTTP_CONFLICT, "that name is taken")
  end
  reply(ngx.HTTP_CREATED, "welcome, " .. name)
end)

router:post("/login", function()
  local token = players.login(field("name"), field("password"))
  if not token then
    reply(ngx.HTTP_UNAUTHORIZED, "wrong name or password")
  end
  reply(ngx.HTTP_OK, token)
end)

router:get("/players/:name", function(params)
  reply_with_position(players.named(params.name) or reply(ngx.HTTP_NOT_FOUND, "no such player"))
end)

router:post("/move", function()
  local player = players.with_token(ngx.req.get_headers().x_token) or reply(ngx.HTTP_UNAUTHORIZED, "log in first")
  local nan = 0 / 0
  local step = vec3(tonumber(field("x")) or nan, tonumber(field("y")) or nan, tonumber(field("z")) or nan)
  local allowed = #step <= LONGEST_MOVE -- False for NaN too.
  if not allowed then
    reply(ngx.HTTP_BAD_REQUEST, "a move is three numbers, and at most " .. LONGEST_MOVE .. " long")
  end
  player.position = player.position + step
  reply_with_position(player)
end)

return router
