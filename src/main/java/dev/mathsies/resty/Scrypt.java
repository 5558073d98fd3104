package dev.mathsies.resty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mathsies.internal.lib.ValueText;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Builtin;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** {@code resty.scrypt}. A hash reads {@code n$r$p$salt$key}. */
final class Scrypt extends Builtin {
    private static final int LEAST_KEY_BYTES = 16;
    private static final int MOST_KEY_BYTES = 512;
    private static final int BYTES_PER_WORK = 256;

    /** What {@link Costs#coresPerSecond} is charged, whatever the machine. */
    private static final int CALIBRATION_WORK = 50_000;

    private static final Pattern COST = Pattern.compile("[0-9a-f]{2}|[1-9a-f][0-9a-f]{2,14}");
    private static final Pattern KEY =
            Pattern.compile("[0-9a-f]{" + 2 * LEAST_KEY_BYTES + "," + 2 * MOST_KEY_BYTES + "}");

    private Scrypt(LuaState state, String name) {
        super(state, name);
    }

    static Table module(LuaState state) {
        try {
            Class.forName("org.bouncycastle.crypto.generators.SCrypt");
        } catch (ClassNotFoundException absent) {
            throw new Failure(
                    "resty.scrypt needs Bouncy Castle: add org.bouncycastle:bcprov-jdk18on to the class path");
        }
        Table module = state.newModule(4);
        for (String name : List.of("crypt", "check", "calibrate", "memoryuse")) {
            module.storeField(name, new Scrypt(state, name));
        }
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (name) {
            case "crypt" -> crypt(Args.at(args, 1));
            case "check" -> check(raw(Args.at(args, 1), ""), Args.raw(args, 2));
            case "calibrate" -> calibrate(args);
            default -> memoryUse(args);
        };
    }

    private LuaValue crypt(LuaValue argument) {
        LuaValue options = argument instanceof LuaTable ? argument : new Table(state.shapes);
        String secret = raw(argument == options ? field(options, "secret") : ValueText.of(state, argument), "");
        Costs costs = new Costs(
                number(field(options, "n"), Costs.DEFAULT.n()),
                number(field(options, "r"), Costs.DEFAULT.r()),
                number(field(options, "p"), Costs.DEFAULT.p()));
        int keyBytes = clamp(number(field(options, "keysize"), 32), LEAST_KEY_BYTES, MOST_KEY_BYTES);
        String salt = field(options, "salt") instanceof LuaString given
                ? Bytes.raw(given)
                : randomSalt(clamp(number(field(options, "saltsize"), 8), 8, 32));
        String prefix = String.join("$", hex(costs.n()), hex(costs.r()), hex(costs.p()), salt, "");
        return derive(
                secret,
                salt,
                costs,
                keyBytes,
                key -> Bytes.ofRaw(prefix + HexFormat.of().formatHex(key)));
    }

    private LuaValue check(String secret, String hash) {
        state.meter.work(hash.length());
        String[] fields = hash.split("\\$", 5);
        if (fields.length < 5) {
            throw new ArgumentError(2, "hash of the form n$r$p$salt$key expected");
        }
        if (!KEY.matcher(fields[4]).matches() || fields[4].length() % 2 != 0) {
            return FALSE;
        }
        Costs costs = new Costs(cost(fields[0]), cost(fields[1]), cost(fields[2]));
        byte[] stored = HexFormat.of().parseHex(fields[4]);
        return derive(secret, fields[3], costs, stored.length, key -> valueOf(MessageDigest.isEqual(stored, key)));
    }

    /** Refuses, or charges the mod, before any work is done. */
    private LuaValue derive(String secret, String salt, Costs costs, int keyBytes, Function<byte[], LuaValue> result) {
        state.meter.work((long) secret.length() + salt.length());
        if (!costs.isValid()) {
            return FALSE;
        }
        String excess = costs.excess(salt.length());
        if (excess != null) {
            return MultiValue.of(FALSE, Bytes.ofRaw(excess));
        }
        if (costs.memory() > (double) state.meter.memoryLimit()) {
            state.meter.allocate((long) costs.memory());
        }
        state.meter.work((long) (costs.work(salt.length()) * BYTES_PER_WORK));
        SlowJob job = new SlowJob(
                () -> result.apply(costs.derive(secret.getBytes(ISO_8859_1), salt.getBytes(ISO_8859_1), keyBytes)));
        return Ngx.canSuspendRequest(state) ? state.callLast(this, state.yielder, job) : job.work.get();
    }

    private LuaValue calibrate(LuaValue[] args) {
        double most = number(Args.at(args, 1), 1 << 20);
        double fraction = number(Args.at(args, 2), 0.5);
        double seconds = number(Args.at(args, 3), 0.2);
        if (Double.isNaN(seconds)) {
            return FALSE;
        }
        state.meter.work((long) CALIBRATION_WORK * BYTES_PER_WORK);
        long available = Math.min(Runtime.getRuntime().maxMemory(), state.meter.memoryLimit());
        double memory = (double) available * (fraction > 0 && fraction < 0.5 ? fraction : 0.5);
        Costs costs = Costs.within(most > 0 ? Math.min(memory, most) : memory, Costs.coresPerSecond() * seconds);
        return MultiValue.of(Num.of(costs.n()), Num.of(costs.r()), Num.of(costs.p()));
    }

    private static LuaValue memoryUse(LuaValue[] args) {
        Costs costs = new Costs(
                Args.number(args, 1, Costs.DEFAULT.n()),
                Args.number(args, 2, Costs.DEFAULT.r()),
                Args.number(args, 3, Costs.DEFAULT.p()));
        return Num.of(costs.memory());
    }

    private LuaValue field(LuaValue options, String key) {
        return state.index(options, Bytes.ofRaw(key));
    }

    private static String raw(LuaValue value, String fallback) {
        return value instanceof LuaString string ? Bytes.raw(string) : fallback;
    }

    private static double number(LuaValue value, double fallback) {
        return value instanceof Num number ? number.value : fallback;
    }

    private static int clamp(double size, int least, int most) {
        return Math.max(least, Math.min(most, (int) size));
    }

    private static String randomSalt(int size) {
        byte[] salt = new byte[size];
        new SecureRandom().nextBytes(salt);
        return HexFormat.of().formatHex(salt);
    }

    private static String hex(double cost) {
        return (cost < 16 ? "0" : "") + Long.toHexString((long) cost);
    }

    /** 0, which is never valid, unless the field is spelt as {@link #hex} would. */
    private static double cost(String field) {
        return COST.matcher(field).matches() ? (double) Long.parseLong(field, 16) : 0;
    }
}
