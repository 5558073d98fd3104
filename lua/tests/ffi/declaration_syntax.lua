local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
// A header as people paste them. /* not opened
/* Two
   lines */
extern int counter, *counters[4];
int printf(const char *__restrict format, ...) __attribute__((format(printf, 1, 2), nonnull));
void (*signal(int, void (*handler)(int)))(int);
int __cdecl renamed(register int, char *argv[], int (int)) __asm__("other" "name");
static inline int twice(int x) { if (x) { return x * 2.0f + 1LL; } return 0; }
__extension__ typedef unsigned long long int big, *big_pointer, big_pair[2];;
typedef int (*callback)(void *), (parenthesised);
typedef short spl\
it;
]]
ffi.cdef "typedef char no_semicolon"
for name, size in pairs({ big = 8, big_pair = 16, callback = 8, parenthesised = 4, split = 2, no_semicolon = 1 }) do
  expect.equal(ffi.sizeof(name), size)
end
