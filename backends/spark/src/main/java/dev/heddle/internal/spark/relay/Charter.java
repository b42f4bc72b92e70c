package dev.heddle.internal.spark.relay;

import dev.heddle.internal.spark.task.JvmRecipe;
import java.util.Map;

/**
 * All that a relay is started with. Tests with equal charters share one.
 *
 * @param properties Spark's settings
 * @param backend the jar or folder of heddle-spark
 */
public record Charter(
    String master, Map<String, String> properties, String backend, JvmRecipe recipe) {}
