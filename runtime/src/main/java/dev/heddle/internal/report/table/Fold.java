package dev.heddle.internal.report.table;

import dev.heddle.internal.schedule.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One step, or all that the JDK or a library does on one thread between two lines of own code.
 * Other threads may run meanwhile. Steps count from 1.
 */
final class Fold {
  // How much a step tells about its call.
  private static final int WRITING = 3;
  private static final int WAKING = 4;
  private static final int WAITING = 5;
  private static final int STARTING = 6;
  private static final int TIMED_OUT = 7;

  private final List<Step> steps;
  private final int first;
  private int last;
  private int shown;
  private int waited;
  private int size = 1;
  private boolean reachesAMark;
  private boolean followsAMark;
  private String result;

  /** Of one step. */
  Fold(List<Step> steps, int number) {
    this.steps = steps;
    this.first = this.last = this.shown = number;
    this.result = Calls.isInternal(step()) ? step().caption().result() : "";
  }

  /**
   * In the order of their first steps. A marked step is never hidden, and shares its fold with no
   * other.
   */
  static List<Fold> of(List<Step> steps, Set<Integer> marked) {
    List<Fold> folds = new ArrayList<>();
    Map<String, Fold> latest = new HashMap<>();
    for (int number = 1; number <= steps.size(); number++) {
      Step step = steps.get(number - 1);
      Fold open = latest.get(step.thread());
      boolean alone = marked.contains(number);
      if (!alone && isHidden(step)) {
        if (open != null && open.goesOnWith(step)) {
          open.result = step.caption().result();
        }
      } else if (!alone && open != null && !marked.contains(open.last) && open.takes(step)) {
        open.add(number);
      } else {
        Fold fold = new Fold(steps, number);
        if (open != null && open.goesOnWith(step)) {
          open.reachesAMark = alone;
          fold.followsAMark = !alone;
        }
        latest.put(step.thread(), fold);
        folds.add(fold);
      }
      if (!step.caption().hidden().isEmpty()) {
        latest.remove(step.thread());
      }
    }
    return folds;
  }

  int first() {
    return first;
  }

  int last() {
    return last;
  }

  /** How many steps it has that are not hidden. */
  int size() {
    return size;
  }

  /** The number of the step that tells most about the call. */
  int shown() {
    return shown;
  }

  /** Where it stands among other rows: at that step, but after whatever the call has waited for. */
  int place() {
    return Math.max(shown, waited);
  }

  /** What the call returned, if these are the last of its steps to be shown. */
  String result() {
    return result;
  }

  /** Whether its call goes on with a marked step. */
  boolean reachesAMark() {
    return reachesAMark;
  }

  boolean followsAMark() {
    return followsAMark;
  }

  /** Whether the call did more than its name says: it started or woke a thread, or timed out. */
  boolean hasNews() {
    int weight = weight(step());
    return weight == TIMED_OUT || (weight >= WAKING && weight != WAITING && waited < shown);
  }

  boolean writes() {
    return weight(step()) == WRITING;
  }

  Step step() {
    return steps.get(shown - 1);
  }

  /** The program's own locks stay: one that a single thread took may be what another waits for. */
  private static boolean isHidden(Step step) {
    return switch (step.action()) {
      case Step.BEGIN, "end" -> true;
      case "read", "write", "update", Step.BUFFER, Step.FLUSH -> step.local();
      default -> false;
    };
  }

  private void add(int number) {
    Step step = steps.get(number - 1);
    last = number;
    size++;
    if (!step.action().equals(Step.FLUSH)) {
      // The last write completes the call's effect, but the first thread is started before all
      // else.
      int more = weight(step) - weight(step());
      shown = more > 0 || (more == 0 && weight(step) != STARTING) ? number : shown;
      waited = weight(step) == WAITING ? number : waited;
      result = step.caption().result();
    }
  }

  /** A library's store may be flushed long after its call. */
  private boolean takes(Step next) {
    return goesOnWith(next)
        || (next.action().equals(Step.FLUSH) && Calls.isInternal(next) && Calls.isInternal(step()));
  }

  private boolean goesOnWith(Step next) {
    return result.isEmpty() && Calls.areSame(step(), next);
  }

  private static int weight(Step step) {
    if (!step.caption().timeout().isEmpty()) {
      return TIMED_OUT;
    }
    return switch (step.action()) {
      case "start", "interrupt", "choose", "input" -> STARTING;
      case "wait", "wake", "park", "await", "sleep", "spin", "join", "await task", "take task" ->
          WAITING;
      case "notify", "unpark", "count down", "acquire", "release" -> WAKING;
      case "write", Step.BUFFER -> WRITING;
      case "update" -> step.value().endsWith("(unchanged)") ? 0 : WRITING;
      case Step.FLUSH -> 2;
      case "read" -> 1;
      default -> 0;
    };
  }
}
