package dev.mathsies.bench;

import dev.mathsies.host.Mod;
import dev.mathsies.host.ModBuilder;
import dev.mathsies.host.ModFunction;
import java.nio.file.Path;

/** One of {@code lua/bench/workloads}, as a mod that is either trusted or under a sandbox's limits. */
record Workload(Mod mod, ModFunction round) {
    static Workload load(String name, boolean limited) {
        ModBuilder builder = Mod.builder(name).folder(Path.of("lua/bench")).main(null);
        Mod mod = (limited ? builder.maxSteps(1_000_000_000) : builder.trusted()).load();
        return new Workload(mod, mod.function(mod.run("return require 'workloads." + name + "'")));
    }
}
