package dev.heddle.internal.spark.task;

import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BlockManagerId;
import org.apache.spark.util.LongAccumulator;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** Has a worker JVM do one chore. It throws if that JVM is lost, so that Spark tries again. */
public final class PartTask extends AbstractFunction1<Iterator<Chore>, Receipt>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<Dossier> dossier;
  private final LongAccumulator executions;
  private final LongAccumulator micros;

  /** The accumulators are for Spark's event log. No verdict rests on them. */
  public PartTask(Broadcast<Dossier> dossier, LongAccumulator executions, LongAccumulator micros) {
    this.dossier = dossier;
    this.executions = executions;
    this.micros = micros;
  }

  @Override
  public Receipt apply(Iterator<Chore> chores) {
    long start = System.nanoTime();
    Chore chore = chores.next();
    String wanted = dossier.value().recipe().javaVersion();
    String here = System.getProperty("java.version", "");
    if (!wanted.equals(here)) {
      // The JDK's classes are part of the program.
      String reason = "an executor has Java " + here + ", and this JVM has Java " + wanted;
      return receipt(new Message.Unfit(0, reason), "", start);
    }
    WarmJvm jvm = IdleJvms.take(chore);
    try {
      jvm = jvm == null ? new WarmJvm(dossier.value().command()) : jvm;
      Message answer = perform(chore, jvm);
      return receipt(answer, jvm.run, start);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } finally {
      if (jvm != null) {
        IdleJvms.giveBack(jvm);
      }
    }
  }

  private Message perform(Chore chore, WarmJvm jvm) throws IOException {
    TaskContext context = TaskContext.get();
    BooleanSupplier cancelled =
        () -> context.isInterrupted() || Thread.currentThread().isInterrupted();
    Message answer = new Message.Ready(0, 1, 0);
    // A worker reports a race or a gap only once, and that may have been in the lost attempt.
    if (jvm.edition != chore.edition() || context.attemptNumber() > 0) {
      answer = jvm.brief(dossier.value(), chore.edition(), cancelled);
    }
    if (chore.order().length == 0 || answer instanceof Message.Unfit) {
      return answer;
    }
    Message.Order order = (Message.Order) RecordCodec.decode(Message.class, chore.order());
    long start = System.nanoTime();
    answer = jvm.carryOut(order, chore.follows(), cancelled);
    micros.add(TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - start));
    if (answer instanceof Message.Report report) {
      executions.add(report.counts().executions() + report.counts().sampled());
    }
    return answer;
  }

  private static Receipt receipt(Message answer, String run, long start) {
    BlockManagerId executor = SparkEnv.get().blockManager().blockManagerId();
    return new Receipt(
        RecordCodec.encode(Message.class, answer),
        run,
        "executor_" + executor.host() + "_" + executor.executorId(),
        TaskContext.get().attemptNumber() > 0,
        System.nanoTime() - start);
  }
}
