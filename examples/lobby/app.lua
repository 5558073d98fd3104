-- A game lobby. Start it with: bin/mathsies --serve 8080 examples/lobby/app.lua
-- This file runs for each request. What requests share lives in modules, which load once.
require("routes"):run()
