package dev.mathsies.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The parsed options, as raw strings. Nothing runs until all of them have been found well formed. */
final class CommandLine {
    private static final String USAGE = """
            usage: mathsies [options]... [script [args]...].
            Available options are:
              -e chunk  Run the string 'chunk'.
              -l name   Require the module 'name'.
              -b ...    Save or list a compiled chunk.
              -j cmd    Control the compiler or the profiler: on, off, flush, v, dump, p.
              -O[opt]   Set the compiler's options.
              -i        Go interactive after running 'script'.
              -v        Show the version.
              -E        Ignore LUA_INIT, LUA_PATH and LUA_CPATH.
              --lua52            Run Lua 5.2, not LuaJIT's language.
              --sandbox          Run without access to files, processes or the environment.
              --max-steps N      Stop a chunk after N calls and loop turns.
              --max-memory SIZE  Stop when live data passes SIZE, such as 32m.
              --dap              Speak the Debug Adapter Protocol to an editor.
              --serve [ADDRESS:]PORT  Run 'script' for each HTTP request.
              --        End the options.
              -         Run standard input, and end the options.""";

    final String[] words;

    /** The options that act in the order given: each is its letter, e, l, j or O, and then its value. */
    final List<String> actions = new ArrayList<>();

    /** The index of the script among the words, or their number if there is none. */
    int script;

    /** The index of {@code -b}, which takes all the words after it, or -1. */
    int save = -1;

    boolean interactive;
    boolean showsVersion;
    boolean runsChunk;
    boolean ignoresEnvironment;
    boolean sandbox;
    boolean speaksDap;
    boolean lua52;

    /** 0 for no limit. */
    long maxSteps;

    /** In bytes; 0 for no limit. */
    long maxMemory;

    @Nullable
    String serve;

    CommandLine(String[] words) {
        this.words = words;
        while (script < words.length && words[script].startsWith("-") && words[script].length() > 1) {
            String option = words[script++];
            if (option.equals("--")) {
                break;
            } else if (option.startsWith("--")) {
                parseLong(option);
            } else {
                parseShort(option.charAt(1), option.substring(2));
            }
        }
    }

    boolean hasScript() {
        return script < words.length;
    }

    /** The script's path, or null for standard input. */
    @Nullable
    String scriptPath() {
        boolean afterDashes = script > 0 && words[script - 1].equals("--");
        return words[script].equals("-") && !afterDashes ? null : words[script];
    }

    private void parseShort(char letter, String rest) {
        switch (letter) {
            case 'e', 'l', 'j' -> {
                runsChunk |= letter == 'e';
                actions.add(letter + (rest.isEmpty() ? nextWord() : rest));
            }
            case 'O' -> actions.add(letter + rest);
            case 'i', 'v' -> {
                require(rest.isEmpty());
                interactive |= letter == 'i';
                showsVersion = true;
            }
            case 'E' -> ignoresEnvironment = true;
            case 'b' -> {
                require(!showsVersion && !ignoresEnvironment);
                for (String action : actions) {
                    require(action.startsWith("O"));
                }
                save = script - 1;
                script = words.length;
            }
            default -> require(false);
        }
    }

    private void parseLong(String option) {
        int equals = option.indexOf('=');
        String name = equals < 0 ? option : option.substring(0, equals);
        if (option.equals("--dap")) {
            speaksDap = true;
            return;
        }
        if (option.equals("--sandbox")) {
            sandbox = true;
            return;
        }
        if (option.equals("--lua52")) {
            lua52 = true;
            return;
        }
        require(name.equals("--max-steps") || name.equals("--max-memory") || name.equals("--serve"));
        String value = equals < 0 ? nextWord() : option.substring(equals + 1);
        switch (name) {
            case "--max-steps" -> maxSteps = amount(name, value, "", "a positive whole number");
            case "--max-memory" -> maxMemory = amount(name, value, "kmg", "a size such as 65536, 512k, 32m or 1g");
            default -> serve = value;
        }
    }

    /** A positive number. Each of the suffixes stands for 1024 times the one before. */
    private static long amount(String option, String value, String suffixes, String expected) {
        int power = value.isEmpty()
                ? 0
                : suffixes.indexOf(value.substring(value.length() - 1).toLowerCase(Locale.ROOT)) + 1;
        long amount;
        try {
            long count = Long.parseLong(power == 0 ? value : value.substring(0, value.length() - 1));
            amount = Math.multiplyExact(count, 1L << (10 * power));
        } catch (NumberFormatException | ArithmeticException e) {
            amount = 0;
        }
        if (amount <= 0) {
            throw new CommandError(option + " needs " + expected + ", not '" + value + "'");
        }
        return amount;
    }

    private String nextWord() {
        require(script < words.length);
        return words[script++];
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw CommandError.usage(USAGE);
        }
    }
}
