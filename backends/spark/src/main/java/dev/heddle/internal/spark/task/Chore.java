package dev.heddle.internal.spark.task;

import java.io.Serializable;

/**
 * What one task is given.
 *
 * @param edition of the brief; a worker that has another begins afresh
 * @param order encoded; empty if the worker is only to come to the test
 * @param follows the receipt's {@code run} for the order that this one continues, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Chore(long edition, byte[] order, String follows) implements Serializable {}
