package dev.mathsies.internal.vm;

import java.util.List;

/**
 * A C struct whose fields are all plain numbers, as a save holds it. Names are raw.
 *
 * @param type its typedef or its {@code struct} tag, or "" if it has neither
 */
public record NumberStruct(String type, List<String> fields, List<Double> values) {}
