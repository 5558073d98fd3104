package dev.mathsies.host;

import dev.mathsies.internal.border.PinnedFunction;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.lib.load.PackageLib;
import dev.mathsies.internal.luajava.LuajavaLibrary;
import dev.mathsies.internal.profile.CallbackModule;
import dev.mathsies.internal.profile.ReportModule;
import dev.mathsies.internal.profile.Zones;
import dev.mathsies.internal.save.SaveModule;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.LuaState;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.luaj.vm2.LuaValue;

/** Fits a new state's libraries to a mod: its output, its files, its grants and the host's modules. */
final class Libraries {
    private Libraries() {}

    static void fit(Instance instance) {
        LuaState state = instance.state;
        ModBuilder settings = instance.mod.settings;
        state.streams.out = instance.output;
        if (settings.grants.contains(Grant.PROCESS)) {
            state.streams.in = new HostStreams.Input(instance.globals);
            state.streams.err = new HostStreams.ErrorOutput(instance.globals);
        } else {
            state.streams.in = InputStream.nullInputStream();
            state.streams.err = instance.output;
        }
        Loader loader = Loader.of(state);
        ScriptSources sources =
                new ScriptSources(instance, settings.grants.contains(Grant.FILES) ? loader.files : null);
        instance.globals.finder = sources;
        loader.files = sources;
        loader.releases = settings.releases;
        loader.version = settings.version;
        if (!settings.preload) {
            PackageLib.preloadMathsies(state, false);
        }
        if (settings.files != null || !settings.trusted) {
            Table module = Sandbox.library(state, "package");
            module.storeField("path", Bytes.ofRaw("?.lua;?/init.lua"));
            module.storeField("cpath", LuaValue.EMPTYSTRING);
        }
        PackageLib.preload(state).storeField(SaveModule.NAME, new SaveModule(state));
        if (!settings.trusted) {
            Sandbox.confine(state, settings.grants);
        }
        preload(instance, "jit.zone", arguments -> Zones.open(state));
        if (settings.trusted) {
            preload(instance, "jit.p", arguments -> ReportModule.open(state));
            preload(instance, "jit.profile", arguments -> CallbackModule.open(state));
        }
        if (settings.grants.contains(Grant.JAVA)) {
            LuajavaLibrary.install(
                    instance.reflection(), instance.globals, Objects.requireNonNull(instance.mod.classPath));
        }
        for (Map.Entry<String, Function<Mod, ?>> module : settings.modules.entrySet()) {
            preload(instance, module.getKey(), arguments -> module.getValue().apply(instance.mod));
        }
    }

    private static void preload(Instance instance, String name, HostFunction open) {
        PackageLib.preload(instance.state)
                .store(Bytes.ofText(name), new PinnedFunction(instance.bridge, new ModBridge.Untyped(instance, open)));
    }
}
