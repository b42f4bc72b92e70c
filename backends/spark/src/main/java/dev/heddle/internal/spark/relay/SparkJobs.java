package dev.heddle.internal.spark.relay;

import dev.heddle.internal.spark.task.Chore;
import dev.heddle.internal.spark.task.PartTask;
import dev.heddle.internal.spark.task.Receipt;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** The jobs of one search. All but Spark's own work happens in the relay's loop. */
final class SparkJobs {
  private final SparkContext context;
  private final PartTask task;
  private final ExecutionContext loop;
  private final Consumer<Throwable> failure;
  private final Set<FutureAction<?>> running = new HashSet<>();

  /** The failure is that of a job which Spark has given up. */
  SparkJobs(SparkContext context, PartTask task, Executor loop, Consumer<Throwable> failure) {
    this.context = context;
    this.task = task;
    this.loop = ExecutionContext.fromExecutor(loop);
    this.failure = failure;
  }

  /** Starts so many tasks with the same chore, in one of the locations if Spark can. */
  void submit(Chore chore, int tasks, List<String> locations, Consumer<List<Receipt>> success) {
    RDD<Chore> chores =
        context.makeRDD(
            seq(Collections.nCopies(tasks, new Tuple2<>(chore, seq(locations)))),
            ClassTag.apply(Chore.class));
    ConcurrentLinkedQueue<Receipt> receipts = new ConcurrentLinkedQueue<>();
    FutureAction<List<Receipt>> job =
        context.submitJob(
            chores,
            task,
            seq(IntStream.range(0, tasks).<Object>mapToObj(index -> index).toList()),
            (index, receipt) -> {
              receipts.add(receipt);
              return BoxedUnit.UNIT;
            },
            () -> List.copyOf(receipts));
    running.add(job);
    job.onComplete(
        result -> {
          if (running.remove(job)) {
            if (result.isSuccess()) {
              success.accept(result.get());
            } else {
              failure.accept(result.failed().get());
            }
          }
          return BoxedUnit.UNIT;
        },
        loop);
  }

  /** Nothing more is heard of them. */
  void cancel() {
    List<FutureAction<?>> jobs = List.copyOf(running);
    running.clear();
    if (!context.isStopped()) {
      jobs.forEach(FutureAction::cancel);
    }
  }

  private static <T> Seq<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toList();
  }
}
