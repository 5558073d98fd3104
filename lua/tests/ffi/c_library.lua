local expect = require "expect"
local ffi = require "ffi"
local C = ffi.C

ffi.cdef [[
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t); void free(void *);
void *memmove(void *, const void *, size_t), *memset(void *, int, size_t), *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *);
int strcasecmp(const char *, const char *);
size_t strlen(const char *), strspn(const char *, const char *), strcspn(const char *, const char *);
char *strcpy(char *, const char *), *strncat(char *, const char *, size_t), *strdup(const char *);
char *strstr(const char *, const char *), *strrchr(const char *, int);
double strtod(const char *, char **); long strtol(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
int isalpha(int), isspace(int), toupper(int), abs(int);
double round(double), pow(double, double), frexp(double, int *), modf(double, double *); float sqrtf(float);
]]

local numbers = ffi.cast("int *", C.calloc(2, 4))
numbers[1] = 7
numbers = ffi.gc(ffi.cast("int *", C.realloc(numbers, 64)), C.free)
expect.results(numbers[0], numbers[1], C.malloc(-1LL) == nil)(0, 7, true)

local text = ffi.new("char[16]")
expect.equal(ffi.string(C.strncat(C.strcpy(text, "abc"), "defg", 2)), "abcde")
C.memmove(text + 1, text, 3)
C.memset(text, 45, 1)
expect.results(ffi.string(text), tostring(C.strlen(text)))("-abce", "5ULL")
expect.results(C.memcmp("a", "d", 1) < 0, C.strcmp("ab", "a") > 0, C.strcasecmp("aB", "Ab"))(true, true, 0)
expect.results(ffi.string(C.strstr(text, "bc")), ffi.string(C.strrchr("a/b/c", 47)))("bce", "/c")
expect.results(C.memchr("abc", 99, 2) == nil, C.strspn("aab", "a") == 2, C.strcspn("ab,", ",") == 2)(true, true, true)
expect.equal(ffi.string(ffi.gc(C.strdup("copy"), C.free)), "copy")

local rest = ffi.new("char *[1]")
expect.results(C.strtod(" -1.5e2e", rest), ffi.string(rest[0]))(-150, "e")
expect.results(C.strtod("0x1.8", nil), C.strtod("-Inf", nil), C.strtod("x", nil))(1.5, -1 / 0, 0)
expect.results(tostring(C.strtol("-0x1fz", rest, 0)), ffi.string(rest[0]))("-31LL", "z")
expect.results(C.strtoull("99999999999999999999", nil, 10) == -1ULL, ffi.errno())(true, 34)
expect.results(C.isalpha(65) ~= 0, C.isspace(65), C.toupper(97))(true, 0, 65)

local exponent, whole = ffi.new("int[1]"), ffi.new("double[1]")
expect.results(C.round(-2.5), C.pow(2, 10), C.sqrtf(2))(-3, 1024, tonumber(ffi.new("float", math.sqrt(2))))
expect.results(C.frexp(12, exponent), exponent[0], C.modf(-2.25, whole), whole[0])(0.75, 4, -0.25, -2)

expect.results(type(C.abs), ffi.cast("int (*)(int)", C.abs)(-3))("cdata", 3)
expect.error("wrong number of arguments for function call", function() return C.abs() + 1 end)
expect.error("bad argument #1 to 'abs' (cannot convert 'string' to 'int')", function() return C.abs("1") + 1 end)
