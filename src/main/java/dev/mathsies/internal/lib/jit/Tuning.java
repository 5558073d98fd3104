package dev.mathsies.internal.lib.jit;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.tiering.CompilerOptions;
import java.util.ArrayList;
import java.util.List;
import org.luaj.vm2.LuaValue;

/**
 * What {@code jit.opt.start} sets. Only {@code hotloop} and {@code hotexit} have a counterpart here. The flags are kept
 * for {@code jit.status} to report.
 */
final class Tuning {
    private static final List<String> FLAGS =
            List.of("fold", "cse", "dce", "fwd", "dse", "narrow", "loop", "abc", "sink", "fuse");

    /** The flags of each level, as bits in the order above. */
    private static final int[] LEVELS = {0, 0b111, 0b110_0111, 0b11_1111_1111};

    private static final int BEST = LEVELS.length - 1;

    private final CompilerOptions options;
    private int flags = LEVELS[BEST];

    Tuning(CompilerOptions options) {
        this.options = options;
    }

    LuaValue status() {
        List<LuaValue> results = new ArrayList<>(List.of(LuaValue.valueOf(options.enabled)));
        for (int i = 0; i < FLAGS.size(); i++) {
            if ((flags & 1 << i) != 0) {
                results.add(Bytes.ofRaw(FLAGS.get(i)));
            }
        }
        return MultiValue.of(results.toArray(LuaValue.NOVALS));
    }

    void apply(LuaValue[] args) {
        if (args.length == 0) {
            flags = LEVELS[BEST];
        }
        for (int position = 1; position <= args.length; position++) {
            String setting = Args.raw(args, position);
            if (!setLevel(setting) && !setFlag(setting) && !setParameter(setting)) {
                throw new Failure("unknown or malformed optimization flag '" + setting + "'");
            }
        }
    }

    private boolean setLevel(String setting) {
        int level = setting.length() == 1 ? number(setting) : -1;
        if (level >= 0) {
            flags = LEVELS[Math.min(level, BEST)];
        }
        return level >= 0;
    }

    private boolean setFlag(String setting) {
        for (String prefix : List.of("", "+", "-", "no", "no-")) {
            int flag = setting.startsWith(prefix) ? FLAGS.indexOf(setting.substring(prefix.length())) : -1;
            if (flag >= 0) {
                flags = prefix.isEmpty() || prefix.equals("+") ? flags | 1 << flag : flags & ~(1 << flag);
                return true;
            }
        }
        return false;
    }

    private boolean setParameter(String setting) {
        int equals = setting.indexOf('=');
        int value = equals < 0 ? -1 : number(setting.substring(equals + 1));
        if (value < 0) {
            return false;
        }
        switch (setting.substring(0, equals)) {
            case "hotloop" -> options.hotLoop = Math.max(value, 1);
            case "hotexit" -> options.hotExit = Math.max(value, 1);
            case "maxtrace",
                    "maxrecord",
                    "maxirconst",
                    "maxside",
                    "maxsnap",
                    "minstitch",
                    "tryside",
                    "instunroll",
                    "loopunroll",
                    "callunroll",
                    "recunroll",
                    "sizemcode",
                    "maxmcode" -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    /** -1 unless it is all digits. */
    private static int number(String digits) {
        long value = 0;
        for (int i = 0; i < digits.length(); i++) {
            char digit = digits.charAt(i);
            if (digit < '0' || digit > '9') {
                return -1;
            }
            value = Math.min(value * 10 + digit - '0', Integer.MAX_VALUE);
        }
        return (int) value;
    }
}
