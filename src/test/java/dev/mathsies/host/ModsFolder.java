package dev.mathsies.host;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A folder of mods for a test, with what they have printed and how they have failed. */
final class ModsFolder {
    final Path path;
    final List<String> printed = new ArrayList<>();
    final List<String> errors = new ArrayList<>();

    ModsFolder(Path path) {
        this.path = path;
    }

    /** Writes a mod whose main file has the module in {@code mods}, on its first line. */
    ModsFolder mod(String name, String source, String... depends) {
        if (depends.length > 0) {
            file(name + "/mod.lua", "return { depends = { '" + String.join("', '", depends) + "' } }");
        }
        return file(name + "/main.lua", "mods = require 'mods' " + source);
    }

    ModsFolder file(String name, String text) {
        try {
            Files.createDirectories(path.resolve(name).getParent());
            Files.writeString(path.resolve(name), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return this;
    }

    ModSet load() {
        return load(builder -> {});
    }

    ModSet load(Consumer<ModBuilder> configure) {
        return ModSet.load(
                path,
                builder -> configure.accept(builder.print(printed::add).maxSteps(100_000)),
                error -> errors.add(error.getMessage()));
    }

    /** What has been printed since the last call, in one line. */
    String takePrinted() {
        String text = String.join(" ", printed).replace('\t', ' ');
        printed.clear();
        return text;
    }

    List<String> takeErrors() {
        List<String> taken = List.copyOf(errors);
        errors.clear();
        return taken;
    }
}
