package dev.heddle.internal.spark.relay;

import dev.heddle.internal.spark.task.Chore;
import dev.heddle.internal.spark.task.Receipt;
import dev.heddle.internal.worker.Briefs;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The cluster's work on one brief: its workers come to the test, and then each order is a job. */
final class Round {
  private final long brief;
  private final Consumer<Message> parent;
  private final SparkJobs jobs;
  private final TaskCost cost = new TaskCost();

  /** For each order that has left a rest, where that is in memory. */
  private final Map<Long, Receipt> rests = new HashMap<>();

  private long edition = Briefs.nextId();

  /** As the parent was told; 0 until the workers have come to the test. */
  private int slots;

  private boolean over;

  Round(Message.Brief brief, Driver driver, Executor loop, Consumer<Message> parent)
      throws IOException {
    this.brief = brief.id();
    this.parent = parent;
    jobs =
        new SparkJobs(
            driver.context,
            driver.taskFor(brief),
            loop,
            failure -> refuse("Spark gave up a task (" + RootCause.of(failure) + ")"));
    int tasks = Math.max(1, Slots.count());
    jobs.submit(new Chore(edition, new byte[0], ""), tasks, List.of(), this::mustered);
  }

  /** With no slot, the parent would keep parts for ever. It takes back those that are overdue. */
  void recount() {
    if (slots > 0 && !over && (slots != Math.max(1, Slots.count()) || cost.hasMoved())) {
      announce();
    }
  }

  void carryOut(Message.Order order) {
    if (over || order.brief() != brief) {
      return;
    }
    long sent = System.nanoTime();
    Receipt last = rests.remove(order.continues());
    jobs.submit(
        new Chore(
            edition, RecordCodec.encode(Message.class, order), last == null ? "" : last.run()),
        1,
        last == null ? List.of() : List.of(last.location()),
        receipts -> {
          cost.add(System.nanoTime() - sent - receipts.get(0).nanos());
          receive(receipts.get(0));
        });
  }

  void end() {
    over = true;
    jobs.cancel();
  }

  private void mustered(List<Receipt> receipts) {
    receipts.forEach(this::receive);
    if (!over) {
      announce();
    }
  }

  private void announce() {
    slots = Math.max(1, Slots.count());
    parent.accept(new Message.Ready(brief, slots, cost.quote()));
  }

  private void receive(Receipt receipt) {
    Message answer = RecordCodec.decode(Message.class, receipt.answer());
    if (answer instanceof Message.Unfit unfit) {
      refuse(unfit.reason());
    } else if (answer instanceof Message.Report report) {
      if (receipt.retried()) {
        // The lost attempt's worker may live on, and take states for done that no report covers.
        edition = Briefs.nextId();
      } else if (!receipt.run().isEmpty()) {
        rests.put(report.order(), receipt);
      }
      parent.accept(report);
    }
  }

  private void refuse(String reason) {
    if (!over) {
      end();
      parent.accept(new Message.Unfit(brief, reason));
    }
  }
}
