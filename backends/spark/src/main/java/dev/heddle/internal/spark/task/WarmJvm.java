package dev.heddle.internal.spark.task;

import dev.heddle.internal.worker.Link;
import dev.heddle.internal.worker.Message;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** A worker JVM of this executor. One task has it at a time, and it ends with the executor. */
final class WarmJvm {
  private static final long GLANCE = TimeUnit.MILLISECONDS.toNanos(20);

  /** A worker that is told to stop reports after one more execution, unless it is stuck. */
  private static final long GRACE = TimeUnit.SECONDS.toNanos(5);

  private final Link link;
  private long briefs;

  /** Of the brief that it is ready for, or 0. */
  long edition;

  /** Names the run whose rest it has in memory; empty if it has none. */
  String run = "";

  WarmJvm(List<String> command) throws IOException {
    link = new Link(command);
  }

  /** Only while no task has it. */
  boolean isLost() {
    while (link.poll() != null) {
      // It was meant for a task that was cancelled.
    }
    return link.isLost();
  }

  /** Returns Ready or Unfit. The worker forgets what it has seen of the search. */
  Message brief(Dossier dossier, long newEdition, BooleanSupplier cancelled) throws IOException {
    edition = 0;
    run = "";
    long id = ++briefs;
    link.send(dossier.briefNumbered(id));
    Message answer =
        await(message -> message instanceof Message.Ready ready && ready.brief() == id, cancelled);
    edition = answer instanceof Message.Ready ? newEdition : 0;
    return answer;
  }

  /** Returns a Report or Unfit. */
  Message carryOut(Message.Order order, String follows, BooleanSupplier cancelled)
      throws IOException {
    // Spark may run an order twice, and only the run that was reported may be continued.
    long continues = !run.isEmpty() && run.equals(follows) ? order.continues() : 0;
    long current = edition;
    edition = 0;
    run = "";
    link.send(
        new Message.Order(
            briefs,
            order.id(),
            continues,
            order.part(),
            order.threads(),
            order.nanos(),
            order.quota(),
            order.divides()));
    Message answer;
    try {
      answer = await(Message.Report.class::isInstance, cancelled);
    } catch (CancellationException e) {
      stop();
      throw e;
    }
    if (answer instanceof Message.Report report && report.remains() != null) {
      edition = current;
      run = report.remains().rest() == null ? "" : UUID.randomUUID().toString();
    }
    return answer;
  }

  private void stop() {
    link.send(new Message.Over());
    if (link.await(GRACE) == null) {
      link.lose("a worker did not stop");
    }
  }

  private Message await(Predicate<Message> wanted, BooleanSupplier cancelled) throws IOException {
    while (!cancelled.getAsBoolean()) {
      Message message = link.await(GLANCE);
      if (message == null && link.isLost()) {
        throw new IOException(link.trouble());
      } else if (message instanceof Message.Unfit unfit && unfit.brief() == briefs) {
        return unfit;
      } else if (message != null && wanted.test(message)) {
        return message;
      }
    }
    throw new CancellationException();
  }
}
