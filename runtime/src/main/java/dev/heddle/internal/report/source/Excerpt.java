package dev.heddle.internal.report.source;

import java.nio.file.Path;
import java.util.List;

/**
 * A cited line and those around it, as the file has them. Lines count from 1.
 *
 * @param at the citation, as "File.java:12"
 * @param firstLine the number of the first of {@code lines}
 */
public record Excerpt(String at, Path file, int line, int firstLine, List<String> lines) {}
