package dev.heddle.internal.explore.sharing;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.worker.Briefs;
import dev.heddle.internal.worker.Cluster;
import dev.heddle.internal.worker.Link;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.WorkerCommand;
import dev.heddle.internal.worker.WorkerPool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The workers of one search: who is ready, who has which part, and who is lost. */
public final class Crew {
  /** A worker that has not come to the test by then is not waited for, though it may still join. */
  private static final long ARRIVAL_NANOS = TimeUnit.SECONDS.toNanos(60);

  private static final int MOST_REPLACEMENTS = 3;

  /** One worker, as the search sees it. */
  static final class Hand {
    final Link link;
    final Map<Long, Assignment> assignments = new LinkedHashMap<>();
    long brief;
    long briefed;

    /** 0 until it is ready. */
    int slots;

    long leastNanos;
    boolean unfit;

    /** The parts that it is to go on with, each under the order that it is the rest of. */
    final Map<Long, Part> rests = new LinkedHashMap<>();

    Hand(Link link) {
      this.link = link;
    }

    int freeSlots() {
      return slots - assignments.size();
    }
  }

  /** An order that has not been reported on. */
  record Assignment(Message.Order order, long sent) {}

  final List<Hand> hands = new ArrayList<>();

  private final @Nullable Briefs briefs;
  private final Settings settings;
  private final @Nullable Cluster cluster;
  private List<String> command = List.of();
  private int replacements;
  private String setback = "";
  private boolean hasHelped;

  /** To be made before the exploration, on the thread that asks for it. */
  public Crew(Request request, Instrumenter agent, boolean wanted) {
    settings = request.settings();
    briefs =
        wanted ? new Briefs(request.test(), request.subject(), request.venue(), settings) : null;
    cluster = settings.cluster().isEmpty() ? null : Cluster.find();
    try {
      if (!wanted) {
        return;
      } else if (!Briefs.isReachable(request.test(), agent::hasSubclass)) {
        setback =
            "this call of Heddle is under no test or main method, or under one that a subclass inherits";
      } else {
        command =
            cluster == null
                ? WorkerCommand.of(request.test())
                : cluster.command(settings.cluster(), request.test());
      }
    } catch (IOException e) {
      setback = "no worker could be started: " + e.getMessage();
    }
  }

  /** Whether it has workers, or could start some. */
  public boolean isAvailable() {
    return !command.isEmpty();
  }

  /**
   * Why some or all workers took no part, as words to follow "since"; empty if nothing went wrong.
   */
  public String setback() {
    return setback;
  }

  /** Whether the counts have any of a worker's. */
  public boolean hasHelped() {
    return hasHelped;
  }

  /** Starts the workers that are missing. They take a while, so this is done early. */
  public void hire() {
    int cores = Runtime.getRuntime().availableProcessors();
    int wanted =
        cluster != null
            ? 1
            : (settings.workers() == Settings.AUTO_WORKERS ? cores : settings.workers()) - 1;
    try {
      while (isAvailable() && hands.size() < wanted) {
        hands.add(new Hand(WorkerPool.take(command)));
      }
    } catch (IOException e) {
      dismiss("no worker could be started: " + e.getMessage());
    }
  }

  /** Sends the workers away for the rest of the search. */
  public void dismiss(String why) {
    release();
    command = List.of();
    setback = why;
  }

  /** Ends their orders, and leaves them for the next search. */
  public void release() {
    hands.forEach(hand -> WorkerPool.giveBack(hand.link));
    hands.clear();
  }

  /** For a search that starts again. */
  public void standDown() {
    hasHelped = false;
    for (Hand hand : hands) {
      hand.link.send(new Message.Over());
      hand.assignments.clear();
      hand.rests.clear();
      hand.brief = hand.slots = 0;
    }
  }

  void noteHelp() {
    hasHelped = true;
  }

  void brief(Hand hand, Message.Plan plan) {
    hand.brief = Objects.requireNonNull(briefs).share(hand.link, plan);
    hand.briefed = System.nanoTime();
    hand.slots = 0;
    setback = hand.unfit ? "" : setback;
    hand.unfit = false;
  }

  boolean awaitsArrivals() {
    for (Hand hand : hands) {
      boolean missing = hand.slots == 0 && !hand.unfit;
      if (missing && System.nanoTime() - hand.briefed < ARRIVAL_NANOS) {
        return true;
      }
      setback = missing ? "a worker had not come to the test after a minute" : setback;
    }
    return false;
  }

  void noteReady(Hand hand, Message.Ready ready) {
    setback = hand.unfit ? "" : setback;
    hand.unfit = false;
    hand.slots = Math.max(1, ready.slots());
    hand.leastNanos = ready.leastNanos();
  }

  void noteUnfit(Hand hand, String reason) {
    hand.unfit = true;
    hand.slots = 0;
    setback = reason;
  }

  /**
   * Returns the worker that takes a lost one's place, if any does. One that never got ready has
   * none.
   */
  @Nullable Hand replace(Hand lost) {
    hands.remove(lost);
    // A worker that has run a class ends, rather than run it again.
    boolean spent = lost.slots == 0 && lost.link.isUsed();
    setback = spent ? setback : lost.link.trouble();
    if (!spent && (lost.slots == 0 || ++replacements > MOST_REPLACEMENTS)) {
      command = hands.isEmpty() ? List.of() : command;
      return null;
    }
    try {
      Hand hand = new Hand(new Link(command));
      hands.add(hand);
      return hand;
    } catch (IOException e) {
      return null;
    }
  }
}
