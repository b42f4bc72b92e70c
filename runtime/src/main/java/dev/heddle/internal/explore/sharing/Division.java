package dev.heddle.internal.explore.sharing;

import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.search.Backlog;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import dev.heddle.internal.worker.Link;
import dev.heddle.internal.worker.Message;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search from its start, in parts. This JVM hands them out, and works on one itself.
 *
 * <p>An order lasts for a slice of time, and its report says what is left. Nothing of an order
 * counts until then, so one whose worker is lost is simply given again. Whenever parts run short,
 * those that are being worked on are divided.
 */
public final class Division {
  /** What this JVM is to do next. */
  public enum Status {
    /** Run an execution of its own part. */
    WORK,
    /** Deal with the witnesses, if there are any, and ask again. */
    WAIT,
    /** Nothing: every part is finished. */
    FINISHED
  }

  private static final long POLL_NANOS = 200_000;

  private final Runner runner;
  private final Crew crew;
  private final Backlog backlog;
  private final Divisible own;
  private final Orders orders;

  /** The nanoseconds that this JVM leaves between two attempts to divide its part. */
  private long restraint;

  private long lastDivided;
  private long lastPolled;
  private long lastBusy = System.nanoTime();
  private boolean hasPart;
  private boolean hasWorked;
  private boolean waitsForArrivals;

  /**
   * @param backlog the parts of a saved search; null if the search is still whole
   * @param plan null if this JVM is alone with those parts
   */
  public Division(
      Runner runner,
      Crew crew,
      Divisible own,
      @Nullable Backlog backlog,
      Message.@Nullable Plan plan) {
    this.runner = runner;
    this.crew = crew;
    this.own = own;
    this.backlog = backlog == null ? new Backlog() : backlog;
    this.orders = new Orders(runner, crew, this.backlog, plan);
    this.hasPart = backlog == null;
    this.waitsForArrivals = runner.settings.wantsWorkersAtOnce();
    if (hasPart) {
      collect(Divisible.Occasion.PAUSE);
    }
  }

  /**
   * Takes in the reports, and hands out parts.
   *
   * @param allowance how many more executions may be counted
   * @param works false while this JVM is busy with another search, and so needs no part
   */
  public Status exchange(Tally counts, long allowance, boolean works) {
    long now = System.nanoTime();
    if (now - lastPolled < POLL_NANOS && (!works || (hasPart && allowance > orders.reserved()))) {
      hasWorked |= works;
      return works ? Status.WORK : Status.WAIT;
    }
    long left = allowance - orders.receive(counts);
    if (waitsForArrivals && crew.awaitsArrivals()) {
      pause(now);
      // A worker's start is no part of the search.
      runner.limits().setGrace(runner.limits().grace() + System.nanoTime() - now);
      return Status.WAIT;
    }
    waitsForArrivals = false;
    if (orders.witness() != null) {
      lastPolled = now;
      return Status.WAIT;
    }
    share(works);
    orders.handOut(left, hasPart ? 0 : 1);
    Part next = hasPart || !works ? null : backlog.poll();
    if (next != null) {
      own.take(next);
      hasPart = true;
      hasWorked = false;
    }
    lastPolled = System.nanoTime();
    if (!works || (hasPart && left > orders.reserved())) {
      lastBusy = lastPolled;
      hasWorked |= works;
      return works ? Status.WORK : Status.WAIT;
    } else if (!hasPart && backlog.size() == 0 && orders.running().isEmpty()) {
      return Status.FINISHED;
    }
    orders.recallOverdue();
    pause(lastPolled);
    return Status.WAIT;
  }

  /** This JVM's part has no execution left. */
  public void finishOwn() {
    collect(Divisible.Occasion.END);
  }

  /** The next execution that a worker wants this JVM to run, or null. */
  public Message.@Nullable Witness witness() {
    return orders.witness();
  }

  /** Says that this JVM has run it, and has seen the same. Until then its order stays open. */
  public void believeWitness(Tally counts) {
    orders.believeWitness(counts);
  }

  /** Writes all that is left to do, whoever has it. */
  public void save(DataOutput out) throws IOException {
    backlog.write(running(), out);
  }

  /** All that is left to do, whoever has it. */
  public List<Part> partsLeft() {
    return backlog.with(running());
  }

  private List<Part> running() {
    List<Part> running = orders.running();
    Part rest = hasPart ? collect(Divisible.Occasion.PAUSE) : null;
    if (rest != null) {
      running.add(rest);
    }
    return running;
  }

  /** A part that cannot be divided is asked ever more rarely, so that asking costs little. */
  private void share(boolean works) {
    long start = System.nanoTime();
    if (hasPart
        && (hasWorked || !works)
        && orders.freeSlots() > backlog.size()
        && start - lastDivided > restraint) {
      int before = backlog.size();
      collect(Divisible.Occasion.DEMAND);
      lastDivided = System.nanoTime();
      restraint = backlog.size() > before ? 0 : 16 * (lastDivided - start);
      hasWorked = false;
    }
  }

  private @Nullable Part collect(Divisible.Occasion occasion) {
    Remains remains = own.remains(occasion);
    backlog.addFrom(remains);
    hasPart = remains.rest() != null;
    return remains.rest();
  }

  private void pause(long now) {
    Link.pause((now - lastBusy) / 8);
  }
}
