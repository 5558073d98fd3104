-- Chooses a request's handler by method and path, with the interface of lua-resty-router. See docs/resty.md.
-- luacheck: globals ngx

---@alias resty.Params table<string, string>
---@alias resty.Handler fun(params: resty.Params): ...

---One position in the patterns that have a parameter or a wildcard.
---@class resty.Node
---@field literals table<string, resty.Node>
---@field suffixes table<string, resty.Handler> by extension
---@field name? string of the parameter that comes next
---@field parameter? resty.Node
---@field wildcard? resty.Handler
---@field handler? resty.Handler for a path that ends here

---The routes of one method.
---@class resty.Routes
---@field static table<string, resty.Handler>
---@field tree resty.Node
---@field fallback? resty.Handler

---@class resty.Router
---@field package routes table<string, resty.Routes>
local Router = { _VERSION = "0.1" }
local metatable = { __index = Router }

local METHODS = { "get", "head", "post", "put", "delete", "patch", "options", "trace", "connect" }
local NOT_FOUND = "not handler found" -- The original's words, which scripts compare against.
local SLASH = ("/"):byte()

---@return resty.Node
local function new_node()
  return { literals = {}, suffixes = {} }
end

---@param path string
---@return string
local function trim_slashes(path)
  local last = #path
  while last > 1 and path:byte(last) == SLASH do
    last = last - 1
  end
  return path:sub(1, last)
end

---@param path string
---@return string[]
local function split(path)
  local segments = {}
  for segment in path:gmatch("[^/]+") do
    segments[#segments + 1] = segment
  end
  return segments
end

---@param segment string
---@return string? extension "*" if any will do, and nil if this is no wildcard
local function wildcard_of(segment)
  return segment == "*" and "*" or segment:match("^%*%.(.+)$")
end

---@param tree resty.Node
---@param pattern string
---@param handler resty.Handler
---@return string? conflict
local function insert(tree, pattern, handler)
  if pattern:byte() ~= SLASH then
    return "a pattern must start with a slash: " .. pattern
  end
  local segments = split(pattern)
  local extension = wildcard_of(segments[#segments])
  if extension then
    segments[#segments] = nil
  end
  for _, segment in ipairs(segments) do
    if wildcard_of(segment) then
      return "a wildcard must come last: " .. pattern
    end
  end

  local node = tree
  for _, segment in ipairs(segments) do
    local name = segment:match("^:(.*)$")
    if not name then
      node.literals[segment] = node.literals[segment] or new_node()
      node = node.literals[segment]
    elseif node.name and node.name ~= name then
      return "conflicts with the parameter :" .. node.name .. " of an earlier route: " .. pattern
    else
      node.name, node.parameter = name, node.parameter or new_node()
      node = node.parameter
    end
  end
  if extension == "*" then
    node.wildcard = handler
  elseif extension then
    node.suffixes[extension] = handler
  else
    node.handler = handler
  end
end

---Parameters are filled in on the way back, so a branch that fails leaves none behind.
---@param node resty.Node
---@param segments string[]
---@param at integer
---@param extension string?
---@param params resty.Params
---@return resty.Handler?
local function search(node, segments, at, extension, params)
  local segment = segments[at]
  local handler
  if segment then
    local literal = node.literals[segment:lower()]
    handler = literal and search(literal, segments, at + 1, extension, params)
    if not handler and node.parameter then
      handler = search(node.parameter, segments, at + 1, extension, params)
      if handler then
        params[node.name] = params[node.name] or segment
      end
    end
  else
    handler = node.handler
  end
  return handler or node.suffixes[extension] or node.wildcard
end

---@param reason string
local function answer_conflict(reason)
  local escaped = reason:gsub('[%c"\\]', function(character)
    return ("\\u%04x"):format(character:byte())
  end)
  ngx.status = ngx.HTTP_INTERNAL_SERVER_ERROR
  ngx.header.content_type = "text/plain"
  ngx.say('{"error": "' .. escaped .. '"}')
  ngx.exit(ngx.OK)
end

---@param handler any
---@return resty.Handler?
local function resolve(handler)
  if type(handler) == "string" then
    handler = require(handler)
    if type(handler) == "table" then
      handler = handler.handle
    end
  end
  return type(handler) == "function" and handler or nil
end

---@param routes resty.Routes
---@param pattern string
---@param handler resty.Handler
---@return string? conflict
local function add(routes, pattern, handler)
  if pattern == "*" or pattern == "/*" then
    routes.fallback = handler
  elseif pattern:find("[:*]") then
    return insert(routes.tree, pattern, handler)
  else
    routes.static[pattern] = handler
  end
end

---@param router resty.Router
---@param methods string[]
---@param pattern any
---@param target any
---@return string? problem
local function register(router, methods, pattern, target)
  if type(pattern) ~= "string" then
    return "a route needs a pattern"
  end
  local handler = resolve(target)
  if not handler then
    return "a handler must be a function, or name a module that is one or has one called 'handle'"
  end
  for _, method in ipairs(methods) do
    router.routes[method] = router.routes[method] or { static = {}, tree = new_node() }
    local conflict = add(router.routes[method], trim_slashes(pattern):lower(), handler)
    if conflict then
      answer_conflict(conflict)
      return
    end
  end
end

---@return resty.Router
function Router.new()
  return setmetatable({ routes = {} }, metatable)
end

---@param method string
---@param pattern string
---@param handler resty.Handler|string
---@return string? problem
function Router:add_route(method, pattern, handler)
  if type(method) ~= "string" then
    return "a route needs a method"
  end
  return register(self, { method:lower() }, pattern, handler)
end

---@param pattern string
---@param handler resty.Handler|string
---@return string? problem
function Router:any(pattern, handler)
  return register(self, METHODS, pattern, handler)
end

for _, method in ipairs(METHODS) do
  Router[method] = function(self, pattern, handler)
    return self:add_route(method, pattern, handler)
  end
end

---@param method string
---@param path string
---@return resty.Handler? handler
---@return resty.Params params
---@return string? problem
function Router:find_route(method, path)
  local routes, params = self.routes[method:lower()], {}
  local handler
  if routes then
    local trimmed = trim_slashes(path)
    local lowered = trimmed:lower()
    handler = routes.static[lowered]
      or search(routes.tree, split(trimmed), 1, lowered:match("%.([^.]*)$"), params)
      or routes.fallback
  end
  return handler, params, not handler and NOT_FOUND or nil
end

---Calls the handler of the request in the global `ngx`, and gives its results.
---@param notfound? function
---@return any ...
function Router:run(notfound)
  local handler, params = self:find_route(ngx.req.get_method(), ngx.var.uri)
  if handler then
    -- Tells our own server that silence from here on is an empty answer rather than a 404.
    local note_route = rawget(ngx, "note_route")
    if note_route then
      note_route()
    end
    return handler(params)
  elseif type(notfound) == "function" then
    return notfound()
  end
  return NOT_FOUND
end

return Router
