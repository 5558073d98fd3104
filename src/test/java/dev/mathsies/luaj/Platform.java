package dev.mathsies.luaj;

import dev.mathsies.host.Grant;
import dev.mathsies.host.Mod;
import org.luaj.vm2.Globals;
import org.luaj.vm2.lib.jse.JsePlatform;

/** The engines that a host's LuaJ code must not be able to tell apart. Stock LuaJ shows that a test is right. */
enum Platform {
    STOCK,
    INTERPRETED,
    COMPILED,
    LUA_52;

    Globals globals() {
        return this == STOCK
                ? JsePlatform.standardGlobals()
                : Mod.builder("game")
                        .trusted()
                        .grant(Grant.JAVA)
                        .lua52(this == LUA_52)
                        .compiler(this == COMPILED)
                        .hotLoop(this == COMPILED ? 1 : 300)
                        .load()
                        .globals();
    }
}
