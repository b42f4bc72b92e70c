package dev.heddle.internal.spark.relay;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;

/** Counts how many tasks can run at once. Spark makes it, before the first executor has come. */
public final class Slots extends SparkListener {
  private static final Map<String, Integer> BY_EXECUTOR = new ConcurrentHashMap<>();

  private final int coresOfATask;

  /** For Spark. */
  public Slots(SparkConf conf) {
    coresOfATask = conf.getInt("spark.task.cpus", 1);
  }

  static int count() {
    return BY_EXECUTOR.values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public void onExecutorAdded(SparkListenerExecutorAdded event) {
    BY_EXECUTOR.put(event.executorId(), event.executorInfo().totalCores() / coresOfATask);
  }

  @Override
  public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
    BY_EXECUTOR.remove(event.executorId());
  }
}
