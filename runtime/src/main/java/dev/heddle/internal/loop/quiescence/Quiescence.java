package dev.heddle.internal.loop.quiescence;

import dev.heddle.internal.caveat.Gaps;
import dev.heddle.internal.caveat.PathDependence;
import dev.heddle.internal.loop.LoopTrial;
import dev.heddle.internal.loop.Poll;
import dev.heddle.internal.loop.Pollers;
import dev.heddle.internal.loop.Turn;
import dev.heddle.internal.primitive.wait.Premises;
import dev.heddle.internal.primitive.wait.Termination;
import dev.heddle.internal.scheduler.IdlePolicy;
import dev.heddle.internal.scheduler.Scheduler;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.Strands;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.scheduler.step.Ending;
import dev.heddle.internal.state.Scratch;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides what happens when no thread can run: another turn of a loop, later time, or the end. */
@Scratch
public final class Quiescence implements IdlePolicy {
  /** Loops that can see each other are given up after this many idle turns each. */
  private static final int INTERFERING_TURNS = 200;

  private final Scheduler scheduler;
  private final Strands threads;
  private final VirtualTime time;
  private final Pollers pollers;
  private final SpinWakeUps wakeUps;
  private final TimeJumps jumps;
  private final Deadlocks deadlocks;

  public Quiescence(
      Scheduler scheduler, Strands threads, VirtualTime time, Termination termination) {
    this.scheduler = scheduler;
    this.threads = threads;
    this.time = time;
    this.pollers = new Pollers(time);
    this.wakeUps = new SpinWakeUps(scheduler);
    this.jumps = new TimeJumps(scheduler, time);
    this.deadlocks = new Deadlocks(scheduler, termination, pollers);
  }

  @Override
  public @Nullable Strand resolve() {
    List<Strand> strands = threads.started();

    boolean spinning = false;
    boolean dropped = Premises.of(threads.main()).isBroken();
    for (int i = 0; i < strands.size(); i++) {
      Strand strand = strands.get(i);
      if (!strand.hasEnded() && scheduler.machine().canStep(strand.id)) {
        // A schedule has time pass here, so it is not this execution's.
        scheduler.end(Ending.of(Ending.Kind.DIVERGED));
        return null;
      }
      Turn spin = dropped ? null : Poll.of(strand).spin();
      if (spin != null) {
        spinning = true;
        PathDependence.of(strand).takeShortcut();
        if (spin.isStale(strand)) {
          wakeUps.giveExtraTurn(strand);
          return null;
        } else if (strand.next.deadline() == Long.MAX_VALUE
            && LoopTrial.of(strand).start(strand, spin)) {
          return strand;
        }
      }
    }
    if (dropped) {
      scheduler.end(Ending.of(Ending.Kind.ABANDONED));
      return null;
    } else if (spinning && wakeUps.help(strands)) {
      return null;
    }
    if (TimeJumps.firstDeadline(strands) == Long.MAX_VALUE
        || (strands.get(0).hasEnded() && !deadlocks.keepsJvmAlive(strands))) {
      deadlocks.judge(strands, spinning);
      return null;
    } else if (!time.anytime && pollers.gather(strands)) {
      PathDependence.of(strands.get(0)).takeShortcut();
      long horizon = pollers.horizon(strands);
      if (horizon == Long.MAX_VALUE && !pollers.interfere()) {
        return pollForEver(strands);
      } else if (horizon == Long.MAX_VALUE && pollers.recurByChance()) {
        abandon();
      } else if (horizon == Long.MAX_VALUE) {
        giveUpIfLong();
      } else if (!pollers.interfere() && !pollers.starveAnother(strands)) {
        pollers.skipTo(horizon);
      }
    }
    if (!scheduler.isOver()) {
      jumps.jump(strands);
    }
    return null;
  }

  /** A thread that is starved got its chance in another execution, in an earlier turn. */
  private @Nullable Strand pollForEver(List<Strand> strands) {
    if (pollers.starveAnother(strands)) {
      abandon();
      return null;
    }
    for (Strand poller : pollers.members()) {
      Turn turn = Objects.requireNonNull(Poll.of(poller).turn());
      if (poller.next.deadline() != Long.MAX_VALUE && LoopTrial.of(poller).start(poller, turn)) {
        return poller;
      }
      Poll.of(poller).markEndless();
    }
    deadlocks.judge(strands, true);
    return null;
  }

  private void abandon() {
    if (threads.main().settings.requireProgress()) {
      Gaps.of(threads.main())
          .add(
              "Threads that sleep in a loop can go round for ever, and their progress was not judged.");
    }
    scheduler.end(Ending.of(Ending.Kind.ABANDONED));
  }

  private void giveUpIfLong() {
    for (Strand poller : pollers.members()) {
      if (Poll.of(poller).streak() < INTERFERING_TURNS) {
        return;
      }
    }
    Lockstep.abandon(pollers.members().get(0));
  }
}
