/**
 * What runs in Spark's executors, and keeps their worker JVMs. Start at {@link
 * dev.heddle.internal.spark.task.PartTask}.
 *
 * <p>May use: worker.
 */
@NullMarked
package dev.heddle.internal.spark.task;

import org.jspecify.annotations.NullMarked;
