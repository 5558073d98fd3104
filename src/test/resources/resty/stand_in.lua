-- Drives the router on a plain table in place of a server.
local Router = require "resty.router"

function request(method, uri)
  ngx = { OK = 0, HTTP_INTERNAL_SERVER_ERROR = 500, header = {}, var = { uri = uri }, said = "" }
  ngx.req = { get_method = function() return method end }
  function ngx.say(text) ngx.said = ngx.said .. text .. "\n" end
  function ngx.exit(code) ngx.exited = code end
end

-- Patterns are words, each after an optional "method=". A handler gives its number and its sorted parameters.
function build(patterns, order)
  request("GET", "/")
  local router, words = Router:new(), {}
  for word in patterns:gmatch("%S+") do words[#words + 1] = word end
  for digit in (order or ("123456789"):sub(1, #words)):gmatch(".") do
    local word = words[tonumber(digit)]
    router[word:match("^(%a+)=") or "get"](router, word:match("=(.*)") or word, function(params)
      local shown = {}
      for name, value in pairs(params) do shown[#shown + 1] = name .. "=" .. value end
      table.sort(shown)
      return "#" .. digit .. " {" .. table.concat(shown, ",") .. "}"
    end)
  end
  return router
end

function outcome(router, word)
  request(word:match("^(%u+)=") or "GET", word:match("=(.*)") or word)
  return router:run(function() return "NF" end)
end
