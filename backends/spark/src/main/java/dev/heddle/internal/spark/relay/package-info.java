/**
 * The JVM that is Spark's driver, and turns orders into Spark's jobs. Start at {@link
 * dev.heddle.internal.spark.relay.RelayMain}.
 *
 * <p>May use: schedule, spark.task, worker.
 */
@NullMarked
package dev.heddle.internal.spark.relay;

import org.jspecify.annotations.NullMarked;
