local expect = require "expect"

expect.equal(string.format("%f %.2f %10.3f|%-8.1f|%08.2f", 1.5, 1 / 3, math.pi, 2, -1.5),
  "1.500000 0.33      3.142|2.0     |-0001.50")
expect.equal(string.format("%.0f %.0f %.1f %.2f %#.0f", 0.5, 2.5, 0.25, 1.005, 1), "1 3 0.3 1.00 1.")
expect.equal(string.format("%.0f %.30f", 1e23, 0.1), "99999999999999991611392 0.100000000000000005551115123126")
expect.equal(#string.format("%.99f", -1.7976931348623157e308), 410)
expect.equal(string.format("%e %.0e %.2E %+.1e", 12345.678, 25, 1e-300, 0), "1.234568e+04 3e+01 1.00E-300 +0.0e+00")
expect.equal(string.format("%g %g %g %g %g", 100000, 1e6, 0.0001, 0.00001, 999999.5), "100000 1e+06 0.0001 1e-05 1e+06")
expect.equal(string.format("%.17g %.0g %#g %G %g", 0.1, 15, 1, 1e-10, 5e-324),
  "0.10000000000000001 2e+01 1.00000 1E-10 4.94066e-324")
expect.equal(string.format("%f %g", -0, -0), "-0.000000 -0")
expect.equal(string.format("%05f %+f %+F % g %E", 1 / 0, 0 / 0, 1 / 0, 0 / 0, -1 / 0), "  inf nan +INF  nan -INF")
expect.equal(string.format("%a %A %a %a %010a", 1, 255.5, 0, 5e-324, -1),
  "0x1p+0 0X1.FFP+7 0x0p+0 0x1p-1074 -0x0001p+0")
expect.equal(string.format("%.0a %.1a %.1a %#a %.15a", 1.5, 1.03125, 1.999, 1, 0.1),
  "0x2p+0 0x1.1p+0 0x2.0p+0 0x1.p+0 0x1.999999999999a00p-4")
