package dev.mathsies.resty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModError;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.luaj.vm2.LuaValue;
import org.objectweb.asm.ClassWriter;

class ScryptTest {
    private static final String KEY = "04f96e32fbb5f5cc88ad3c55bb85f8f8";
    private static final String SALT = "00ff00ff00ff00ff";

    private static String eval(ModBuilder builder, String expression) {
        return Resty.addTo(builder).load().run("""
                setmetatable(_G, { __index = require "resty.scrypt" })
                local function show(...)
                  local all = {}
                  for i = 1, select("#", ...) do all[i] = tostring((select(i, ...))) end
                  return table.concat(all, " ")
                end
                return show(""" + expression + ")").tojstring();
    }

    private static String eval(String expression) {
        return eval(Mod.builder("scrypt").trusted(), expression);
    }

    /** The original's known answers, then RFC 7914's second and third vectors. Its first is the second row. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            My Secret     | 0123456789abcdef |                               | 8000$08$01 | \
            1e9ba78d2bcc425538f01eeaeda8171514f3efebeb0cb5f199339ff421b3b3f4
            ''            | ''               | n=16, r=1, keysize=64         | 10$01$01   | \
            77d6576238657b203b19ca42c18a0497f16b4844e3074ae8dfdffa3fede21442\
            fcd0069ded0948f8326a753a0fc81f17e8d3e0fb2e0d3628cf35e20c38d18906
            password      | NaCl             | n=1024, p=16                  | 400$08$10  | \
            fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162
            My Secret     | 00ff00ff00ff00ff | n=2, r=1, keysize=1           | 02$01$01   | \
            04f96e32fbb5f5cc88ad3c55bb85f8f8
            password      | NaCl             | n=1024, p=16, keysize=64      | 400$08$10  | \
            fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162\
            2eaf30d92e22a3886ff109279d9830dac727afb94a83ee6d8360cbdfa2cc0640
            pleaseletmein | SodiumChloride   | n=16384, keysize=64           | 4000$08$01 | \
            7023bdcb3afd7348461c06cd81fd38ebfda8fbba904f8e3ea9b543f6545da1f2\
            d5432955613f0fcf62d49705242a9af9e61e85dc0d651e40dfcf017b45575887
            """)
    void knownAnswers(String secret, String salt, String options, String costs, String key) {
        String hash = costs + "$" + salt + "$" + key;
        assertEquals(
                hash,
                eval("crypt{ secret='%s', salt='%s', %s }"
                        .formatted(secret, salt, StringUtils.defaultString(options))));
        assertEquals("true", eval("check('%s', '%s')".formatted(secret, hash)));
    }

    @Test
    void defaultsNeverChangeAndSaltsAreFresh() {
        String[] hashes =
                eval("crypt{ n=2, r=1, p=2, keysize=64 }, crypt(12), crypt(12)").split(" ", -1);
        assertTrue(hashes[1].matches("8000\\$08\\$01\\$[0-9a-f]{16}\\$[0-9a-f]{64}"), hashes[1]);
        assertNotEquals(hashes[1], hashes[2]);
        assertEquals("true false", eval("check('12', '%1$s'), check(12, '%1$s')".formatted(hashes[1])));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            check('My Secret', '02$01$01$SALT$KEY')                 | true
            check('My secret', '02$01$01$SALT$KEY')                 | false
            check('My Secret', '002$01$01$SALT$KEY')                | false
            check('My Secret', '2$01$01$SALT$KEY')                  | false
            check('My Secret', '03$01$01$SALT$KEY')                 | false
            check('My Secret', '02$00$01$SALT$KEY')                 | false
            check('My Secret', 'zz$01$01$SALT$KEY')                 | false
            check('My Secret', '02$01$01$SALT$KEY$')                | false
            check('My Secret', '02$01$01$SALT$KEY0')                | false
            check('My Secret', '02$01$01$SALT$')                    | false
            check('My Secret', '02$01$01$SALT$04f96e32')            | false
            check('My Secret', ('02$01$01$SALT$KEY'):upper())       | false
            check('x', 'ffffffffffffffffff$01$01$SALT$KEY')         | false
            check('x', '100000$08$01$SALT$KEY')                     | false scrypt may use at most 256 MB
            check('x', '400$08$ffff$SALT$KEY')                      | false scrypt may do at most 5000000 units of work
            crypt{ n=2, r=1, p=1000, salt=('s'):rep(1e6) }          | false scrypt may do at most 5000000 units of work
            crypt{ n=2^40 }                                         | false scrypt may use at most 256 MB
            crypt{ n=3 }, crypt{ n=1 }, crypt{ n=0/0 }              | false false false
            crypt{ r=0 }, crypt{ p=-1 }, crypt{ r=2^15, p=2^15 }    | false false false
            crypt{ n=65536, r=1 }                                   | false
            check('', crypt{ secret=12, n=2, r='4' })               | true
            check('\\0\\255', crypt{ secret='\\0\\255', n=2 })      | true
            check('', crypt{ n=2, salt='a$b' })                     | false
            #crypt{ n=2, keysize=1e9, saltsize=1e9 }                | 1098
            #crypt{ n=2, keysize=0, saltsize=0 }                    | 58
            memoryuse(), memoryuse(1024, 8, 16), memoryuse(16, 1, 1) | 33557504 1067008 2432
            calibrate(1, 0, 0)                                      | 1024 8 1
            calibrate(2^26, 0.5, 0)                                 | 1024 8 1
            calibrate(2^21, 0.5, 1e9)                               | 2048 8 256
            (calibrate())                                           | 1024
            """)
    void edges(String expression, String expected) {
        assertEquals(expected, eval(expression.replace("SALT", SALT).replace("KEY", KEY)));
    }

    @Test
    void calibrationStaysWithinTheCaps() {
        for (double bytes = 1; bytes < 1e12; bytes *= 3) {
            Costs costs = Costs.within(bytes, 1e30);
            assertTrue(costs.isValid() && costs.excess(64) == null, costs.toString());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            check('x', '02$01$01$salt') | hash of the form n$r$p$salt$key expected
            check('x')                  | string expected, got no value
            """)
    void whatIsNoHashRaises(String expression, String problem) {
        String message = assertThrows(ModError.class, () -> eval(expression)).getMessage();
        assertTrue(message.endsWith("bad argument #2 to 'check' (" + problem + ")"), message);
    }

    @Test
    void theModsOwnLimitsHold() {
        ModBuilder small = Mod.builder("small").maxMemory(16 << 20);
        ModBuilder brief = Mod.builder("brief").maxSteps(1_000_000);
        assertEquals(
                ModError.Kind.MEMORY,
                assertThrows(ModError.class, () -> eval(small, "pcall(crypt)")).kind());
        assertEquals(
                ModError.Kind.STEPS,
                assertThrows(ModError.class, () -> eval(brief, "pcall(crypt)")).kind());
        assertEquals("92", eval(Mod.builder("usual"), "#crypt('x')"));
    }

    @Test
    void withoutBouncyCastleTheMessageNamesIt() throws Exception {
        URL[] path = Stream.of(Resty.class, ScryptTest.class, LuaValue.class, StringUtils.class, ClassWriter.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Object game =
                    loader.loadClass(Game.class.getName()).getConstructor().newInstance();
            String message = String.valueOf(((Supplier<?>) game).get());
            assertTrue(message.endsWith("add org.bouncycastle:bcprov-jdk18on to the class path"), message);
        }
    }

    /** Loaded apart from the tests' own class path. */
    public static final class Game implements Supplier<String> {
        @Override
        public String get() {
            Mod mod = Resty.addTo(Mod.builder("game")).load();
            return mod.run("require 'resty.router' return select(2, pcall(require, 'resty.scrypt'))")
                    .tojstring();
        }
    }
}
