/**
 * What the exploring JVM loads of this backend, which is nothing of Spark's. Start at {@link
 * dev.heddle.internal.spark.SparkCluster}.
 *
 * <p>May use: schedule, spark.relay, spark.task, worker.
 */
@NullMarked
package dev.heddle.internal.spark;

import org.jspecify.annotations.NullMarked;
