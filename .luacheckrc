std = "luajit"
max_line_length = 120
codes = true
include_files = { "**/*.lua", ".luacheckrc" }

-- Fixtures are odd on purpose: they hold syntax errors, strange encodings and misuse.
exclude_files = { "target/**", "src/test/resources/**", "**/fixtures/**" }

-- Conformance scripts set globals, shadow names and drop results to see what happens.
files["lua/tests"] = { only = { "011", "6" } }
files["lua/tests/cases"] = { max_line_length = false }

-- Editor definitions declare functions without bodies.
files["lua/types"] = { unused_args = false, ignore = { "241" } }
