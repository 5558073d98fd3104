package dev.mathsies;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.mathsies.math.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the main classes to the "Packages" section of {@code docs/architecture.md}, whose table it reads. */
class ArchitectureTest {
    private static final String ROOT = "dev.mathsies.";
    private static final int MOST_FILES = 30;
    private static final Pattern ROW = Pattern.compile("\\| (\\*\\*)?`([a-z.]+?)(\\.\\*)?`(\\*\\*)? \\|.*");

    private record Layer(String name, boolean hasSubpackages, boolean isApi) {
        boolean contains(JavaClass type) {
            String where = type.getPackageName();
            return where.equals(ROOT + name) || (hasSubpackages && where.startsWith(ROOT + name + "."));
        }
    }

    private static List<Layer> layers;
    private static JavaClasses classes;

    @BeforeAll
    static void read() throws IOException {
        layers = Files.readAllLines(Path.of("docs/architecture.md")).stream()
                .dropWhile(line -> !line.equals("## Packages"))
                .dropWhile(line -> !line.startsWith("|--"))
                .skip(1)
                .takeWhile(line -> line.startsWith("|"))
                .map(ArchitectureTest::parseRow)
                .toList();
        assertFalse(layers.isEmpty(), "docs/architecture.md has no table under \"## Packages\"");
        // The rules need only the names of other projects' classes, and reading those classes takes seconds.
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        classes = new ClassFileImporter()
                .importUrl(Vec3.class.getProtectionDomain().getCodeSource().getLocation());
    }

    /** Later tests share this JVM, and some of them measure its heap. */
    @AfterAll
    static void release() {
        classes = null;
    }

    private static Layer parseRow(String line) {
        Matcher row = ROW.matcher(line);
        assertTrue(row.matches(), "a row of the table of packages must start with one package: " + line);
        return new Layer(row.group(2), row.group(3) != null, row.group(1) != null);
    }

    @Test
    void theTableListsEveryPackageAndNoOther() {
        Set<String> faults = new TreeSet<>();
        for (JavaClass type : classes) {
            if (rowOf(type) < 0) {
                faults.add(type.getPackageName() + " has no row");
            }
        }
        for (Layer layer : layers) {
            if (classes.stream().noneMatch(layer::contains)) {
                faults.add(layer.name + " has a row but no classes");
            }
        }
        assertNone("The table of packages in docs/architecture.md is out of date", faults);
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        Set<String> faults = new TreeSet<>();
        for (JavaClass type : classes) {
            int row = rowOf(type);
            for (Dependency use : type.getDirectDependenciesFromSelf()) {
                if (row >= 0 && rowOf(use.getTargetClass().getBaseComponentType()) > row) {
                    faults.add(use.getDescription());
                }
            }
        }
        assertNone("These go against the order of packages in docs/architecture.md", faults);
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        Set<String> faults = new TreeSet<>();
        List<JavaClass> api = classes.stream().filter(ArchitectureTest::isApi).toList();
        assertFalse(api.isEmpty(), "no package in the table is marked as the public API");
        for (JavaClass type : api) {
            List<JavaType> header = new ArrayList<>(type.getInterfaces());
            type.getSuperclass().ifPresent(header::add);
            header.addAll(type.getTypeParameters());
            for (JavaType part : header) {
                noteInternals(type.getName(), part.getAllInvolvedRawTypes(), faults);
            }
            for (JavaMember member : type.getAllMembers()) {
                if (isVisible(member) && !member.getModifiers().contains(JavaModifier.SYNTHETIC)) {
                    noteInternals(member.getFullName(), member.getAllInvolvedRawTypes(), faults);
                }
            }
        }
        assertNone("These public signatures name types that are not public API", faults);
    }

    /** Nested classes may share a name with one another, as each library's {@code Function} does. */
    @Test
    void noTwoClassesShareAName() {
        Set<String> faults = new TreeSet<>();
        classes.stream().collect(groupingBy(JavaClass::getSimpleName)).forEach((name, namesakes) -> {
            if (namesakes.size() > 1
                    && namesakes.stream().anyMatch(JavaClass::isTopLevelClass)
                    && !name.equals("package-info")) {
                namesakes.forEach(type -> faults.add(type.getName()));
            }
        });
        assertNone("These classes share a name", faults);
    }

    @Test
    void aPackageFitsOnAScreen() {
        Set<String> faults = new TreeSet<>();
        topLevelClasses()
                .collect(groupingBy(JavaClass::getPackageName, counting()))
                .forEach((name, files) -> {
                    if (files > MOST_FILES) {
                        faults.add(name + " has " + files);
                    }
                });
        assertNone("A package may have " + MOST_FILES + " files at most", faults);
    }

    private static Stream<JavaClass> topLevelClasses() {
        return classes.stream().filter(JavaClass::isTopLevelClass);
    }

    /** The index of the row that a class belongs to, or -1. */
    private static int rowOf(JavaClass type) {
        for (int row = 0; row < layers.size(); row++) {
            if (layers.get(row).contains(type)) {
                return row;
            }
        }
        return -1;
    }

    private static boolean isApi(JavaClass type) {
        int row = rowOf(type);
        return row >= 0
                && layers.get(row).isApi
                && isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers declaration) {
        Set<JavaModifier> modifiers = declaration.getModifiers();
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }

    private static void noteInternals(String place, Collection<JavaClass> named, Set<String> faults) {
        for (JavaClass type : named) {
            if (type.getName().startsWith(ROOT) && !isApi(type)) {
                faults.add(place + " names " + type.getName());
            }
        }
    }

    private static void assertNone(String rule, Set<String> faults) {
        assertTrue(faults.isEmpty(), () -> rule + ":\n  " + String.join("\n  ", faults) + "\n");
    }
}
