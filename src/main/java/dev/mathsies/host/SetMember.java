package dev.mathsies.host;

import dev.mathsies.internal.mods.Endpoint;
import dev.mathsies.internal.mods.Exchange;
import dev.mathsies.internal.mods.ModFolder;
import dev.mathsies.internal.mods.ModsModule;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaValue;

/** A mod's place in a {@link ModSet}. It lasts through reloads, and through attempts to load that fail. */
final class SetMember {
    private final Exchange exchange;
    private final Consumer<ModError> errors;

    /** Where the latest attempt to load found the mod. */
    private ModFolder.Entry entry;

    /** Null until the first attempt. After one that failed it is closed, but still knows which files it read. */
    private @Nullable Mod mod;

    private boolean isLoaded;
    private boolean lastAttemptFailed;

    SetMember(Exchange exchange, Consumer<ModError> errors, ModFolder.Entry entry) {
        this.exchange = exchange;
        this.errors = errors;
        this.entry = entry;
    }

    /** Null unless it has loaded, and the game has not closed it. */
    @Nullable
    Mod running() {
        return isLoaded && mod != null && !mod.instance().isClosed() ? mod : null;
    }

    boolean filesHaveChanged() {
        return mod != null && (running() != null || lastAttemptFailed) && mod.hasChanged();
    }

    /** Whether it is worth loading from an entry, given the mods that have just loaded. */
    boolean isDue(ModFolder.Entry latest, Set<String> justLoaded) {
        return mod == null
                || latest != entry
                || filesHaveChanged()
                || (lastAttemptFailed
                        && latest.manifest().allDependencies().stream().anyMatch(justLoaded::contains));
    }

    /** Forgets an attempt that failed, for a mod that now has to wait for something other than its own files. */
    void putOff() {
        if (running() == null) {
            mod = null;
        }
    }

    /** Loads or reloads the mod. False if that fails, which is reported. */
    boolean load(ModFolder.Entry latest, Supplier<ModBuilder> builder, @Nullable DebugServer debugServer) {
        entry = latest;
        Mod old = running();
        Mod next = old != null
                ? old
                : builder.get().module(ModsModule.NAME, SetMember::openModule).unstarted();
        mod = next;
        next.member = this;
        lastAttemptFailed = true;
        try {
            if (old != null) {
                old.settings.files = latest.files();
                old.files.moveTo(latest.files());
                old.reload();
            } else {
                if (debugServer != null) {
                    debugServer.add(next);
                }
                start(next);
            }
            lastAttemptFailed = false;
        } catch (ModError failed) {
            errors.accept(failed);
        }
        return !lastAttemptFailed;
    }

    private void start(Mod fresh) {
        isLoaded = false;
        try {
            fresh.instance().start();
            isLoaded = true;
        } finally {
            if (!isLoaded) {
                close();
            }
        }
        settle(fresh.instance(), true);
    }

    private static LuaValue openModule(Mod mod) {
        return ModsModule.open(Objects.requireNonNull(mod.instance().endpoint));
    }

    /** Lets the other mods reach a loading whose main file is about to run. */
    Endpoint admit(Instance instance) {
        Endpoint endpoint = new InstanceEndpoint(instance);
        boolean claimed = exchange.guard.claim();
        try {
            exchange.join(endpoint);
        } finally {
            exchange.guard.release(claimed);
        }
        return endpoint;
    }

    /** Brings the set up to date with the loading that the mod has after a reload or a restore. */
    void settle(Instance instance, boolean hasNewCode) {
        Endpoint endpoint = Objects.requireNonNull(instance.endpoint);
        boolean claimed = exchange.guard.claim();
        try {
            exchange.join(endpoint);
            if (hasNewCode) {
                exchange.refreshImportsOf(endpoint);
            }
        } finally {
            exchange.guard.release(claimed);
        }
    }

    void close() {
        if (mod != null) {
            mod.close();
        }
        exchange.leave(entry.manifest().name());
    }

    private final class InstanceEndpoint extends Endpoint {
        private final Instance instance;

        InstanceEndpoint(Instance instance) {
            super(SetMember.this.exchange, SetMember.this.entry.manifest(), instance.bridge);
            this.instance = instance;
        }

        @Override
        protected @Nullable LuaValue exports() {
            return instance.exportsOnceLoaded();
        }

        @Override
        protected boolean isClosed() {
            return instance.isClosed();
        }

        @Override
        protected boolean isUsable() {
            return !instance.full;
        }

        @Override
        protected void call(LuaValue function, LuaValue[] arguments) {
            instance.callForHandle(function, arguments);
        }

        @Override
        protected void report(LuaError error) {
            errors.accept(instance.failure(error, LuaValue.NIL, false));
        }

        @Override
        protected byte @Nullable [] read(String path) throws IOException {
            return new ScriptSources(instance, null).readOwn(path);
        }
    }
}
