package dev.heddle.internal.search;

/** Finds two conflicting steps that nothing keeps in order but time that passed between them. */
public final class Outlasted {
  /** Says which races are of no interest. */
  public interface Excuse {
    boolean covers(int thread, int location);
  }

  private Outlasted() {}

  /** Returns the thread of the later step, or 0. The clock is the location that time writes. */
  public static int find(Trace trace, int clock, Excuse excuse) {
    Rivals rivals = new Rivals(trace);
    int lastJump = -1;
    for (int index = 0; index < trace.length(); index++) {
      Event event = trace.event(index);
      if (event.idle && trace.access(event.firstAccess).location == clock) {
        lastJump = index;
      } else if (lastJump >= 0) {
        Ints found = rivals.of(event);
        for (int i = 0; i < found.size(); i++) {
          Access rival = trace.access(found.get(i));
          if (rival.event < lastJump
              && !excuse.covers(event.thread, rival.location)
              && !excuse.covers(trace.threadOf(rival.event), rival.location)) {
            return event.thread;
          }
        }
      }
    }
    return 0;
  }
}
