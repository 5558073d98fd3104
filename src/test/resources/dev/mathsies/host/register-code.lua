-- Uses each construct of the language. A test pins the code that the front end makes of it, so it must not change.
local a, b, c = ...
local t = {1, 2, x = a, [b] = c, f(a), g()}
local r, long = {x = 1, y = -a}, {a, b, nil, {}, ...}
a, t.x, t[b] = b .. c .. 1, #t, not a
b = a + b * c - a / b % c ^ 2 + 1LL
c = a and b or c and (a < b or a >= c) and a ~= nil
function t.m(x, ...) return x, ... end
function t:n() return self:m(a)(b) end
local function recurse(n) if n == 0 then return elseif n <= 1 then return 1 else return recurse(n - 1) end end
for i = 10, 1, -1 do local u = i; r[i] = function() u = u + 1; return u end end
for k, v, w in next, long do if k then break end global = v or w end
while a do repeat local z = a(); b = function() return z end until z end
do goto later; ::later:: end
return (f()), recurse(t:n(select("#", ...)))
