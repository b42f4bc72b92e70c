package dev.heddle.internal.spark.relay;

import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.spark.task.Dossier;
import dev.heddle.internal.worker.Message;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Holds the latest brief until the cluster can take it, or says why not. It has one thread. */
final class Relay {
  /** Less than the parent waits, so that the user hears a reason. */
  private static final long PATIENCE_SECONDS = 55;

  private final String master;
  private final CompletableFuture<Driver> driver;
  private final Executor thread;
  private final Consumer<Message> parent;
  private final Map<Integer, Message.Answer> answers = new TreeMap<>();
  private long lastHadSlots = System.nanoTime();
  private @Nullable TestId answered;
  private Message.@Nullable Brief brief;
  private @Nullable Round round;
  private boolean saidToGoOn;

  Relay(
      String master, CompletableFuture<Driver> driver, Executor thread, Consumer<Message> parent) {
    this.master = master;
    this.driver = driver;
    this.thread = thread;
    this.parent = parent;
  }

  /** Runs a step in that thread. Whatever goes wrong in it ends the cluster's share. */
  void post(Runnable step) {
    thread.execute(
        () -> {
          try {
            step.run();
          } catch (RuntimeException | Error e) {
            refuse(e);
          }
        });
  }

  void accept(Message message) {
    if (message instanceof Message.Order order) {
      if (round != null) {
        round.carryOut(order);
      }
      return;
    }
    forget();
    if (message instanceof Message.Brief next) {
      // The parent sends each answer once, and a worker JVM may be started at any time.
      if (!next.test().launcher().isNamedAs(answered)) {
        answered = next.test().launcher();
        answers.clear();
      }
      next.answers().forEach(answer -> answers.put(answer.call(), answer));
      brief = Dossier.revised(next, next.id(), next.settings(), List.copyOf(answers.values()));
      look();
    }
  }

  /** To be called often, since the driver starts and executors come and go in their own time. */
  void look() {
    boolean hasSlots = driver.isDone() && Slots.count() > 0;
    lastHadSlots = hasSlots ? System.nanoTime() : lastHadSlots;
    if (brief == null) {
      return;
    }
    try {
      if (driver.isDone() && driver.join().context.isStopped()) {
        throw new IOException("the application has been stopped");
      } else if (round != null) {
        round.recount();
      } else if (hasSlots) {
        round = new Round(brief, driver.join(), this::post, parent);
      } else if (!saidToGoOn && System.nanoTime() - lastHadSlots > PATIENCE_SECONDS * 1e9) {
        // The brief stays, for an executor that comes later.
        saidToGoOn = true;
        String reason =
            "Spark at "
                + master
                + " was not ready within "
                + PATIENCE_SECONDS
                + " s"
                + (driver.isDone() ? " (it had no executor)" : "");
        parent.accept(new Message.Unfit(brief.id(), reason));
      }
    } catch (IOException e) {
      refuse(e);
    }
  }

  private void refuse(Throwable thrown) {
    if (brief != null) {
      String reason = "Spark could not run at " + master + " (" + RootCause.of(thrown) + ")";
      parent.accept(new Message.Unfit(brief.id(), reason));
    }
    forget();
  }

  private void forget() {
    Round old = round;
    round = null;
    brief = null;
    saidToGoOn = false;
    if (old != null) {
      old.end();
    }
  }
}
