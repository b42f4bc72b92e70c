package dev.heddle.internal.report;

/** Two unordered accesses to one location, each described with its thread and stack. */
public record Race(String location, String first, String second) {}
