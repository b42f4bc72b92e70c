package dev.heddle.internal.explore.sharing;

import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.search.Backlog;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import dev.heddle.internal.worker.Briefs;
import dev.heddle.internal.worker.Message;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Gives parts to workers, and takes in what they report. */
final class Orders {
  /** An order lasts for this share of the time so far, within bounds. */
  private static final int SHARES = 64;

  private static final long SHORTEST = TimeUnit.MILLISECONDS.toNanos(4);
  private static final long LONGEST = TimeUnit.MILLISECONDS.toNanos(500);

  /** So much later than it was due, an order is run by this JVM if that has nothing else to do. */
  private static final long OVERDUE = TimeUnit.SECONDS.toNanos(15);

  /** A report that does not count until this JVM has run its witness. */
  private record Testimony(Crew.Hand hand, Message.Report report) {}

  private final Runner runner;
  private final Crew crew;
  private final Backlog backlog;
  private final Message.@Nullable Plan plan;
  private final Deque<Testimony> testimonies = new ArrayDeque<>();
  private final long start = System.nanoTime();
  private long reserved;

  Orders(Runner runner, Crew crew, Backlog backlog, Message.@Nullable Plan plan) {
    this.runner = runner;
    this.crew = crew;
    this.backlog = backlog;
    this.plan = plan;
    crew.hands.forEach(this::brief);
  }

  /** How many executions the running orders may still count, if there is a limit on those. */
  long reserved() {
    return reserved;
  }

  int freeSlots() {
    int free = 0;
    for (Crew.Hand hand : crew.hands) {
      free += Math.max(0, hand.freeSlots() - hand.rests.size());
    }
    return free;
  }

  /** The parts that workers have. */
  List<Part> running() {
    List<Part> parts = new ArrayList<>();
    for (Crew.Hand hand : crew.hands) {
      hand.assignments.values().forEach(assignment -> parts.add(assignment.order().part()));
      parts.addAll(hand.rests.values());
    }
    return parts;
  }

  Message.@Nullable Witness witness() {
    return testimonies.isEmpty() ? null : testimonies.element().report().witness();
  }

  /** Takes in the report of the first witness, which this JVM has found to be as it says. */
  void believeWitness(Tally counts) {
    Testimony testimony = testimonies.remove();
    count(testimony.hand(), testimony.report(), counts);
  }

  /** Returns how many executions have been added that count against the limit. */
  long receive(Tally counts) {
    long added = 0;
    for (int i = crew.hands.size() - 1; i >= 0; i--) {
      Crew.Hand hand = crew.hands.get(i);
      for (Message message = hand.link.poll(); message != null; message = hand.link.poll()) {
        if (message instanceof Message.Report report) {
          added += accept(hand, report, counts);
        } else if (message instanceof Message.Ready ready && ready.brief() == hand.brief) {
          crew.noteReady(hand, ready);
        } else if (message instanceof Message.Unfit unfit && unfit.brief() == hand.brief) {
          takeBack(hand);
          crew.noteUnfit(hand, unfit.reason());
        }
      }
      if (hand.link.isLost()) {
        takeBack(hand);
        Crew.Hand successor = crew.replace(hand);
        if (successor != null) {
          brief(successor);
        }
      }
    }
    return added;
  }

  /** The demand is how many parts this JVM needs. */
  void handOut(long allowance, int demand) {
    for (Crew.Hand hand : crew.hands) {
      while (hand.freeSlots() > 0 && allowance > reserved) {
        long continues = hand.rests.isEmpty() ? 0 : hand.rests.keySet().iterator().next();
        Part part = continues != 0 ? hand.rests.remove(continues) : backlog.poll();
        if (part == null) {
          break;
        }
        send(hand, part, continues, allowance, backlog.size() - demand - freeSlots());
      }
    }
  }

  /** A worker may be stopped or cut off. Whatever it reports on that order is then passed over. */
  void recallOverdue() {
    for (Crew.Hand hand : crew.hands) {
      for (Crew.Assignment late : hand.assignments.values()) {
        if (System.nanoTime() - late.sent()
            > late.order().nanos() + OVERDUE + 64 * hand.leastNanos) {
          takeBack(hand);
          brief(hand);
          break;
        }
      }
    }
  }

  /** The stock is how many parts are left over, or if it is negative, how many are lacking. */
  private void send(Crew.Hand hand, Part part, long continues, long allowance, int stock) {
    long now = System.nanoTime();
    long usual = Math.min(LONGEST, SHORTEST + (now - start) / SHARES) + 8 * hand.leastNanos;
    long nanos = stock > 0 ? usual : usual / 8;
    boolean limited = runner.settings.maxExecutions() != Long.MAX_VALUE;
    long quota = limited ? Math.max(1, (allowance - reserved) / 4) : Long.MAX_VALUE;
    reserved += limited ? quota : 0;
    Message.Order order =
        new Message.Order(
            hand.brief,
            Briefs.nextId(),
            continues,
            part,
            runner.strands().paths(),
            nanos,
            quota,
            stock <= 0);
    hand.assignments.put(order.id(), new Crew.Assignment(order, now));
    hand.link.send(order);
  }

  private long accept(Crew.Hand hand, Message.Report report, Tally counts) {
    if (!hand.assignments.containsKey(report.order())) {
      return 0;
    } else if (!runner.strands().introduce(report.threads())) {
      // Two JVMs have each met a new thread, and given it the same number.
      takeBack(hand);
      brief(hand);
      return 0;
    } else if (report.witness() != null) {
      testimonies.add(new Testimony(hand, report));
      return 0;
    }
    return count(hand, report, counts);
  }

  /**
   * Without remains the order stays open, so this search cannot end before it has started again.
   */
  private long count(Crew.Hand hand, Message.Report report, Tally counts) {
    Remains remains = report.remains();
    if (remains == null || !hand.assignments.containsKey(report.order())) {
      return 0;
    }
    close(Objects.requireNonNull(hand.assignments.remove(report.order())));
    backlog.addFrom(remains);
    if (remains.rest() != null) {
      hand.rests.put(report.order(), remains.rest());
    }
    report.assumptions().forEach((sentence, kind) -> runner.assumptions().add(kind, sentence));
    Message.Counts more = report.counts();
    counts.executions += more.executions();
    counts.abandoned += more.abandoned();
    counts.sampled += more.sampled();
    counts.statesElsewhere += more.states();
    more.outcomes().forEach(counts::observe);
    crew.noteHelp();
    return more.executions() + more.sampled();
  }

  private void takeBack(Crew.Hand hand) {
    for (Crew.Assignment assignment : hand.assignments.values()) {
      close(assignment);
      backlog.add(assignment.order().part());
    }
    hand.rests.values().forEach(backlog::add);
    hand.assignments.clear();
    hand.rests.clear();
  }

  private void close(Crew.Assignment assignment) {
    reserved -= assignment.order().quota() == Long.MAX_VALUE ? 0 : assignment.order().quota();
  }

  private void brief(Crew.Hand hand) {
    if (plan == null) {
      hand.unfit = true;
    } else {
      crew.brief(hand, plan.withThreads(runner.strands().paths()));
    }
  }
}
