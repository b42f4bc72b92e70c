package dev.heddle.internal.search.merging;

import dev.heddle.internal.collect.Bytes;
import dev.heddle.internal.collect.Digest;
import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.machine.Action;
import dev.heddle.internal.search.Actors;
import dev.heddle.internal.search.Branching;
import dev.heddle.internal.search.Divisible;
import dev.heddle.internal.search.Part;
import dev.heddle.internal.search.Remains;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The first visits of a part's path, which it shares with other parts. Their states are neither
 * looked up nor stored, since a part runs only some of their futures. What a sleeper's turn does is
 * known only by running it, so a part begins with one short execution for each elder.
 *
 * <p>Each JVM has a table of its own. A part is saved without its progress, which that table keeps.
 */
final class SharedVisits {
  /** Each division costs the merging of some states, so a part is not divided without end. */
  private static final int MOST_DIVISIONS = 5;

  private final List<SharedVisit> visits = new PlainList<>();
  private int divisions;

  int size() {
    return visits.size();
  }

  void take(Part part) {
    visits.clear();
    Bytes.read(
        part.state(),
        in -> {
          divisions = in.readInt();
          for (int left = in.readInt(); left > 0; left--) {
            visits.add(SharedVisit.read(in));
          }
          return visits;
        });
    if (!part.alternatives().isEmpty()) {
      visits.get(size() - 1).turnTo(part);
    }
  }

  /** Turns a new visit to its first actor. Returns false if it is not the one that was shared. */
  boolean begin(int depth, Visit visit) {
    turnToFirstLeft(visits.get(depth), visit);
    return visit.enabled == visits.get(depth).enabled;
  }

  boolean isElder(int depth, Visit visit) {
    return depth < size() && visit.actor != visits.get(depth).actor;
  }

  /** To be called before a turn. Returns false if the turn is not the one that was shared. */
  boolean meet(int depth, Visit visit) {
    if (depth >= size()) {
      return true;
    } else if (isElder(depth, visit)) {
      visit.option = visit.options - 1;
      return true;
    }
    SharedVisit shared = visits.get(depth);
    shared.options = visit.options;
    return visit.option < visit.options
        && (shared.signature == 0 || shared.signature == visit.signature);
  }

  /** As {@link Visit#turnToNext}. What races call for is only noted. */
  boolean turnToNext(int depth, Visit visit) {
    SharedVisit shared = visits.get(depth);
    shared.wanted |= visit.left() & ~shared.elders & ~Actors.bit(shared.actor);
    if (!isElder(depth, visit)) {
      return false;
    }
    visit.finishTurn();
    turnToFirstLeft(shared, visit);
    return true;
  }

  /**
   * Shares the path up to its earliest visit with more to try. Races are found only on the way
   * back, so this takes the whole path down. Returns false if it has left the path as it was.
   */
  boolean divide(VisitPath path) {
    boolean possible = path.length() > size() && divisions < MOST_DIVISIONS;
    for (int depth = 0; depth < path.length(); depth++) {
      // Such a visit owes much to this JVM's table.
      possible &= !path.get(depth).again;
    }
    if (!possible) {
      return false;
    }
    divisions++;
    SharedVisit[] own = new SharedVisit[path.length() - size()];
    path.last().general = false;
    for (boolean more = true; more; more = path.finishLast()) {
      int depth = path.length() - 1;
      if (depth >= size()) {
        own[depth - size()] = SharedVisit.of(path.last());
      } else {
        turnToNext(depth, path.last());
      }
    }
    for (int i = 0; i < own.length && (i == 0 || !own[i - 1].hasNews()); i++) {
      visits.add(own[i]);
    }
    return true;
  }

  Remains remains(Divisible.Occasion occasion) {
    List<Branching> branchings = new ArrayList<>();
    Digest way = new Digest();
    for (int depth = 0; depth < size(); depth++) {
      SharedVisit visit = visits.get(depth);
      if (visit.hasNews()) {
        List<Part.Alternative> wanted = visit.ask();
        branchings.add(
            new Branching(way.high(), way.low(), save(depth + 1), visit.taken(), wanted));
      }
      way.add(visit.taken().id());
    }
    return new Remains(
        occasion == Divisible.Occasion.END ? null : new Part(save(size())), List.of(), branchings);
  }

  private static void turnToFirstLeft(SharedVisit shared, Visit visit) {
    long left = shared.elders & ~visit.done & ~visit.asleep;
    visit.turnTo(left == 0 ? shared.actor : Actors.first(left), left == 0 ? shared.option : 0);
  }

  private byte[] save(int count) {
    return Bytes.of(
        out -> {
          out.writeInt(divisions);
          out.writeInt(count);
          for (int depth = 0; depth < count; depth++) {
            visits.get(depth).write(out);
          }
        });
  }

  /** A visit that several parts have in common, as one of them goes through it. */
  private static final class SharedVisit {
    long enabled;

    /** The actors that sleep after it, since other parts take their turns here. */
    long elders;

    int actor;
    int option;

    /** Of the actor's step; 0 if it is not known. */
    long signature;

    /** The actors that races have called for, and those of them that have been asked for. */
    long wanted;

    long asked;

    /** How many options the actor has, or 0 if that is not known; and how many were asked for. */
    int options;

    int optionsAsked = Integer.MAX_VALUE;

    /** Of a visit whose future has been carried back to it. */
    static SharedVisit of(Visit visit) {
      SharedVisit shared = new SharedVisit();
      shared.enabled = visit.enabled;
      shared.elders = visit.done;
      shared.actor = visit.actor;
      shared.option = visit.option;
      shared.signature = visit.action == Action.NONE ? 0 : visit.signature;
      shared.wanted = visit.left() & ~Actors.bit(visit.actor);
      shared.options = visit.options;
      shared.optionsAsked = visit.option + 1;
      return shared;
    }

    boolean hasNews() {
      return (wanted & ~asked) != 0 || optionsAsked < options;
    }

    Part.Alternative taken() {
      return alternative(actor, option);
    }

    /** All options of one actor come first, since it sleeps as a whole. */
    List<Part.Alternative> ask() {
      List<Part.Alternative> alternatives = new ArrayList<>();
      for (; optionsAsked < options; optionsAsked++) {
        alternatives.add(alternative(actor, optionsAsked));
      }
      for (long left = wanted & ~asked; left != 0; left &= left - 1) {
        alternatives.add(alternative(Actors.first(left), 0));
      }
      asked |= wanted;
      return alternatives;
    }

    /** Makes it the point at which the part begins. */
    void turnTo(Part part) {
      actor = actorOf(part.own());
      option = (int) part.own().id();
      signature = 0;
      optionsAsked = option == 0 ? 1 : Integer.MAX_VALUE;
      for (int i = 0; actorOf(part.alternatives().get(i)) != actor; i++) {
        elders |= Actors.bit(actorOf(part.alternatives().get(i)));
      }
    }

    void write(DataOutput out) throws IOException {
      out.writeLong(enabled);
      out.writeLong(elders);
      out.writeByte(actor);
      out.writeInt(option);
      out.writeLong(signature);
      out.writeInt(optionsAsked);
    }

    static SharedVisit read(DataInput in) throws IOException {
      SharedVisit shared = new SharedVisit();
      shared.enabled = in.readLong();
      shared.elders = in.readLong();
      shared.actor = in.readByte();
      shared.option = in.readInt();
      shared.signature = in.readLong();
      shared.optionsAsked = in.readInt();
      return shared;
    }

    private static Part.Alternative alternative(int actor, int option) {
      return new Part.Alternative((long) actor << Integer.SIZE | option, new byte[0]);
    }

    private static int actorOf(Part.Alternative alternative) {
      return (int) (alternative.id() >> Integer.SIZE);
    }
  }
}
