package dev.mathsies.resty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import dev.mathsies.host.ModError;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.luaj.vm2.LuaValue;

class RouterTest {
    private final Mod mod = Resty.addTo(Mod.builder("router"))
            .folder(Path.of("src/test/resources/resty"))
            .main("stand_in.lua")
            .load();

    private String outcome(LuaValue router, String request) {
        return mod.function("outcome").call(router, request).tojstring();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /a/b/               | /a/b /A/B///                                  | #1 {}
            /a/b/               | /a//b POST=/a/b HEAD=/a/b                     | NF
            /User/:Name         | /USER/John                                    | #1 {name=John}
            /User/:Name         | /user/john/ //user///john                     | #1 {name=john}
            /User/:Name         | /user /user/ /user/a/b                        | NF
            /a/:b/:c            | /a/1/2                                        | #1 {b=1,c=2}
            /a/:b/:c            | /a/1                                          | NF
            /a/:b /a/:b/:c      | /a/1                                          | #1 {b=1}
            /a/:b /a/:b/:c      | /a/1/2                                        | #2 {b=1,c=2}
            /a/:x /a/b          | /a/b                                          | #2 {}
            /a/:x /a/b          | /a/c                                          | #1 {x=c}
            /f/*                | /f /f/ /f/x /f/x.y /f/x/y /f/*                | #1 {}
            /f/*.*              | /f /f/x /f/x/y                                | #1 {}
            /f/*.html /f/*      | /f/x.HTML /f/.html /f/a.b.html /f/x.html/     | #1 {}
            /f/*.html /f/*      | /f/x/y.html                                   | #1 {}
            /f/*.html /f/*      | /f/x.pdf /f /f/x.html/y                       | #2 {}
            /f/*.tar.gz /f/*.gz | /f/x.tar.gz                                   | #2 {}
            /*.html             | /x.html /a/x.html                             | #1 {}
            /*.html             | /                                             | NF
            /:p/*.html          | /x/y.html                                     | #1 {p=x}
            /:p/*.html          | /x.html                                       | #1 {p=x.html}
            /u/:n/*             | /u/john /u/john/ /u/john/send /u/john/a/b     | #1 {n=john}
            /u/:n /u/:n/*       | /u/john /u/john/                              | #1 {n=john}
            /u/:n /u/:n/*       | /u/john/send                                  | #2 {n=john}
            /f/* /f/g/:x        | /f/h /f/g                                     | #1 {}
            /f/* /f/g/:x        | /f/g/1                                        | #2 {x=1}
            / /*                | /                                             | #1 {}
            / /*                | /x/y/z                                        | #2 {}
            /* /u/:n            | / /u /x/y/z /u/a/b                            | #1 {}
            * /*.html           | /a.html                                       | #2 {}
            any=/c/d/           | POST=/c/d TRACE=/c/d CONNECT=/c/d             | #1 {}
            any=/c/d/           | PROPFIND=/c/d                                 | NF
            any=/c get=/c       | /c                                            | #2 {}
            any=/c get=/c       | POST=/c                                       | #1 {}
            /:x/:x              | /1/2                                          | #1 {x=2}
            /:a.b               | /1                                            | #1 {a.b=1}
            /a*b/*x/a:b/*.      | /a*b/*x/a:b/*.                                | #1 {}
            /a*b/*x/a:b/*.      | /ab/x/a:b/y.                                  | NF
            /a/:x               | /                                             | NF
            """)
    void routes(String patterns, String requests, String expected) {
        LuaValue router = mod.function("build").call(patterns);
        for (String request : requests.split(" ", -1)) {
            assertEquals(expected, outcome(router, request), request);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"123", "132", "213", "231", "312", "321"})
    void theOrderOfRegistrationDoesNotMatter(String order) {
        LuaValue router = mod.function("build").call("/a/:x /a/* /a/b/:y", order);
        assertEquals("#1 {x=b}", outcome(router, "/a/b"));
        assertEquals("#2 {}", outcome(router, "/a/c/d"));
        assertEquals("#3 {y=c}", outcome(router, "/a/b/c"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /a/:x /a/:y       | conflicts with the parameter :x of an earlier route: /a/:y
            /a/:x any=/a/:y/b | conflicts with the parameter :x of an earlier route: /a/:y/b
            /a/*/b            | a wildcard must come last: /a/*/b
            *.html            | a pattern must start with a slash: *.html
            a"/:x             | a pattern must start with a slash: a\\u0022/:x
            """)
    void aConflictEndsTheRequest(String patterns, String reason) {
        mod.function("build").call(patterns);
        assertEquals(
                "500 text/plain 0 {\"error\": \"" + reason + "\"}\n",
                mod.run("return table.concat({ ngx.status, ngx.header.content_type, ngx.exited, ngx.said }, ' ')")
                        .tojstring());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "R._VERSION == '0.1' and select('#', R:new()) == 1",
                "select('#', r:get('/', print)) == 0 and select('#', r:any('/', print)) == 0",
                "type(r:get('/')) == 'string' and type(r:any(nil, print)) == 'string' and not r:find_route('get', '/')",
                "type(r:get('/', {})) == 'string' and type(r:add_route(nil, '/', print)) == 'string'",
                "not r:get('/', 'plain') and r:run() == 'plain'",
                "type(r:get('/', 'table')) == 'string' and not r:get('/', 'object') and r:run() == 1",
                "not pcall(r.get, r, '/', 'absent')",
                "not r:get('/', function() return 1, nil, 3, nil end) and select('#', r:run()) == 4",
                "r:run() == 'not handler found' and r:run('text') == 'not handler found' and not ngx.status",
                "r:run(function(...) return select('#', ...) end) == 0",
                "not r:add_route('propfind', '/:a', print) and select(2, r:find_route('propfind', '/B')).a == 'B'",
                "not r:get('/', print) and not R.new():find_route('get', '/') and select(3, r:find_route('put', '/'))"
            })
    void theInterfaceIsTheOriginals(String claim) {
        assertTrue(mod.run("""
                local R = require "resty.router"
                local r = R:new()
                request("GET", "/")
                package.loaded.plain = function() return "plain" end
                package.loaded.object = { handle = function(...) return select("#", ...) end }
                return\s""" + claim).toboolean());
    }

    @ParameterizedTest
    @ValueSource(strings = {"resty.router", "resty.scrypt"})
    void aSandboxLacksTheModulesUntilTheyAreAdded(String module) {
        Mod bare = Mod.builder("bare").grant(Grant.DEBUG).load();
        ModError error = assertThrows(ModError.class, () -> bare.run("require '" + module + "'"));
        assertTrue(error.getMessage().contains("module '" + module + "' not found"), error.getMessage());
    }
}
