package dev.mathsies.cli;

import dev.mathsies.internal.code.Listing;
import dev.mathsies.internal.code.Prototype;
import dev.mathsies.internal.lib.load.Dump;
import dev.mathsies.internal.lib.load.Loader;
import dev.mathsies.internal.profile.ReportOutput;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.vm.Closure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaValue;

/** {@code -b}: saves a chunk as {@code string.dump} does, or lists its register code. */
final class BytecodeCommand {
    private static final String USAGE = """
            Save a compiled chunk: mathsies -b[options] input output
              -l        List the register code instead; the output is optional.
              -s        Strip line numbers and local names (default).
              -g        Keep them.
              -n name   Check a module name. A raw file does not store it.
              -t type   Set the file type. Only raw exists on a JVM.
              -e chunk  Take the input from the string 'chunk'.
              --        End the options.
              -         Standard input as the input, or standard output as the output.""";

    private static final Set<String> NATIVE_TYPES = Set.of("c", "h", "obj", "o");

    private final Session session;
    private final Deque<String> words;
    private final List<String> operands = new ArrayList<>();
    private boolean lists;
    private boolean strips = true;
    private boolean inputIsChunk;
    private @Nullable String type;

    /** Takes the words from {@code -b} on. */
    BytecodeCommand(Session session, String[] all, int first) {
        this.session = session;
        words = new ArrayDeque<>(Arrays.asList(all).subList(first + 1, all.length));
        all[first].substring("-b".length()).chars().forEach(this::parseOption);
        while (!words.isEmpty()) {
            String word = words.remove();
            if (word.equals("--")) {
                operands.addAll(words);
                words.clear();
            } else if (word.startsWith("-") && word.length() > 1) {
                word.substring(1).chars().forEach(this::parseOption);
            } else {
                operands.add(word);
            }
        }
        require(operands.size() == 2 || (lists && operands.size() == 1));
    }

    void run() {
        Prototype function = input();
        String target = operands.size() == 2 ? operands.get(1) : "-";
        if (!lists && type == null && target.contains(".")) {
            refuseNative(target.substring(target.lastIndexOf('.') + 1));
        }
        String content =
                lists ? Listing.of(function) : Bytes.raw(Dump.write(Loader.of(session.state), function, strips));
        try (ReportOutput output = ReportOutput.open(session.state, target)) {
            output.write(content);
        }
    }

    private Prototype input() {
        String input = operands.get(0);
        LuaValue chunk = inputIsChunk ? session.load(input, input) : session.loadFile(input.equals("-") ? null : input);
        if (chunk instanceof Closure closure) {
            return closure.info.prototype;
        }
        throw new CommandError(input + " is a copy of Mathsies, which runs as Java and has no Lua code to save");
    }

    private void parseOption(int letter) {
        switch (letter) {
            case 'l' -> lists = true;
            case 's' -> strips = true;
            case 'g' -> strips = false;
            case 'e' -> {
                require(operands.isEmpty());
                operands.add(value());
                inputIsChunk = true;
            }
            case 'n' -> {
                if (!value().matches("[\\w.-]+")) {
                    throw new CommandError("bad module name");
                }
            }
            case 't' -> {
                type = value();
                refuseNative(type);
                if (!type.equals("raw")) {
                    throw new CommandError("unknown file type");
                }
            }
            case 'a', 'o' ->
                throw new CommandError(
                        "-" + (char) letter + " means nothing on a JVM: a saved chunk is the same for every machine");
            default -> require(false);
        }
    }

    private static void refuseNative(String type) {
        if (NATIVE_TYPES.contains(type)) {
            throw new CommandError("file type '" + type + "' is for linking into a C program, and means nothing on a"
                    + " JVM: use -t raw");
        }
    }

    private String value() {
        require(!words.isEmpty());
        return words.remove();
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) {
            throw CommandError.usage(USAGE);
        }
    }
}
