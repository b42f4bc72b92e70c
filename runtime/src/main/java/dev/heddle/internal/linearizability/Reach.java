package dev.heddle.internal.linearizability;

/**
 * The size of the scenario that an execution chose. A search has been through all smaller ones.
 *
 * @param check which of the test's checks chose it, counting from 1
 * @param alone whether the test has no other way to that check
 */
public record Reach(int check, int size, boolean alone) {}
