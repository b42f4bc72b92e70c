package dev.heddle.internal.spark.task;

import java.io.Serializable;

/**
 * What one task returns.
 *
 * @param answer the worker's message, encoded
 * @param run tells this run of the order from any other
 * @param location the executor, as Spark names a preferred location
 * @param retried whether an earlier attempt was lost
 * @param nanos how long the task ran
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Receipt(byte[] answer, String run, String location, boolean retried, long nanos)
    implements Serializable {}
