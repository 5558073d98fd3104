package dev.mathsies.internal.userdata;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.mathsies.math.Version;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class ReleasesTest {
    @Test
    void everyVersionHasASum() {
        assertEquals(EnumSet.allOf(Version.class), EnumSet.copyOf(Releases.PUBLISHED.versions.values()));
        assertEquals(
                Version.V13,
                Releases.PUBLISHED.versions.get("6b3f1b7c9e2a5bd3cccb8a56a7d15ba79a14b2c23776ace1297e7fc1935bb5ad"));
    }
}
