package dev.heddle.internal.sched;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What earlier executions left behind that cannot be undone. It is noticed by comparing what each
 * execution finds, when it first meets a file or an older opaque object, with what the first found.
 */
public final class Residue {
  private static final int CAPACITY = 20_000;

  private record Sighting(WeakReference<Object> object, long fingerprint) {}

  private final Execution execution;
  private final Map<String, Long> files = new HashMap<>();
  private final Map<Integer, Sighting> objects = new HashMap<>();
  private @Nullable String met;
  private @Nullable String lasting;

  Residue(Execution execution) {
    this.execution = execution;
  }

  public void meetFile(String path, long fingerprint) {
    Long first = files.size() < CAPACITY ? files.putIfAbsent(path, fingerprint) : files.get(path);
    if (first != null && first != fingerprint) {
      met = "An earlier run of the test left " + path + " changed, which cannot be undone.";
      if (execution.gaps.stream().noneMatch(gap -> gap.startsWith("An earlier run"))) {
        execution.gaps.add(met);
      }
    }
  }

  /** Most such objects are reset before each use, so a change alone does not cost the proof. */
  public void meetObject(Object object, long fingerprint) {
    int hash = System.identityHashCode(object);
    Sighting first = objects.get(hash);
    if (first == null && objects.size() < CAPACITY) {
      objects.put(hash, new Sighting(new WeakReference<>(object), fingerprint));
    } else if (first != null && first.object.refersTo(object) && first.fingerprint != fingerprint) {
      String type = object.getClass().getName();
      met =
          "An earlier run of the test left an older " + type + " changed, which cannot be undone.";
      execution.assumptions.add(
          "residue",
          "What an execution leaves inside an older "
              + type
              + " does not matter to the next (explored="
              + type
              + " tests that).");
    }
  }

  /** From now on every execution starts from a heap that the test never had. */
  public void taint(String reason) {
    lasting = reason;
    execution.gaps.add(reason);
  }

  /** As {@link #taint}, where the heap is one that the test could well have started from. */
  public void suspect(String reason, String assumption) {
    lasting = lasting == null ? reason : lasting;
    execution.assumptions.add("initialiser", assumption);
  }

  /** What the last execution met, if anything. */
  public @Nullable String met() {
    return met != null ? met : lasting;
  }

  void reset() {
    met = null;
  }
}
