package dev.heddle.internal.schedule;

/** The test that a schedule belongs to: a binary class name and a method name. */
public record TestId(String className, String methodName) {}
