package dev.mathsies.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One round of each game workload gives the checksum that the original gives on LuaJIT. */
class WorkloadsTest {
    private static final Path BENCH = Path.of("lua/bench");

    static List<Arguments> workloads() throws IOException {
        List<Arguments> workloads = Pattern.compile("\"(\\w+)\": \"(.+)\"")
                .matcher(Files.readString(BENCH.resolve("checksums.json")))
                .results()
                .map(entry -> Arguments.of(entry.group(1), entry.group(2)))
                .toList();
        assertEquals(8, workloads.size());
        return workloads;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("workloads")
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "slow: .ci/run runs it")
    void compilerOff(String workload, String checksum) throws IOException {
        check(Tier.INTERPRETED, workload, checksum);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("workloads")
    void compilerOn(String workload, String checksum) throws IOException {
        check(Tier.MIXED, workload, checksum);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("workloads")
    @EnabledIfEnvironmentVariable(named = "CI", matches = "true", disabledReason = "slow: .ci/run runs it")
    void compilerForced(String workload, String checksum) throws IOException {
        check(Tier.COMPILED, workload, checksum);
    }

    private static void check(Tier tier, String workload, String checksum) throws IOException {
        assertEquals(checksum + "\n", new Script(BENCH.resolve("run.lua"), workload, "1").run(tier.newState()));
    }
}
