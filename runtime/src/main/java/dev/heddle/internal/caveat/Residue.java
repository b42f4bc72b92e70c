package dev.heddle.internal.caveat;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.state.Feature;
import dev.heddle.internal.state.Lasting;
import dev.heddle.internal.state.State;
import dev.heddle.internal.state.StateVisitor;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What earlier executions left behind that cannot be undone. It is noticed by comparing what each
 * execution finds, when it first meets a file or an older opaque object, with what the first found.
 */
public final class Residue implements State {
  public static final Feature<Residue> KEY = Feature.of(Residue.class);

  private static final int CAPACITY = 20_000;

  private record Sighting(WeakReference<Object> object, long fingerprint) {}

  @Lasting private final Map<String, Long> files = new HashMap<>();
  @Lasting private final Map<Integer, Sighting> objects = new HashMap<>();
  private @Nullable String met;
  private final List<Class<?>> initialised = new PlainList<>();
  private @Nullable String tainted;
  @Lasting private @Nullable String nextTaint;
  @Lasting private @Nullable String nextSuspicion;
  @Lasting private @Nullable String left;

  @Lasting private String exclusive = "";
  private final Gaps gaps;
  private final Assumptions assumptions;

  public Residue(Gaps gaps, Assumptions assumptions) {
    this.gaps = gaps;
    this.assumptions = assumptions;
  }

  public static Residue of(Strand strand) {
    return strand.shared(KEY);
  }

  /** A change that does not matter to the first call on the file only casts doubt on failures. */
  public void meetFile(String path, long fingerprint, boolean matters) {
    Long first = files.size() < CAPACITY ? files.putIfAbsent(path, fingerprint) : files.get(path);
    if (first != null && first != fingerprint) {
      met = "An earlier run of the test left " + path + " changed, which cannot be undone.";
      if (matters && !gaps.anyStartsWith("An earlier run")) {
        gaps.add(met);
      }
    }
  }

  /** Most such objects are reset before each use, so a change alone does not cost the proof. */
  public void meetObject(Object object, long fingerprint, Supplier<String> patterns) {
    int hash = System.identityHashCode(object);
    Sighting first = objects.get(hash);
    if (first == null && objects.size() < CAPACITY) {
      objects.put(hash, new Sighting(new WeakReference<>(object), fingerprint));
    } else if (first != null && first.object.refersTo(object) && first.fingerprint != fingerprint) {
      String type = object.getClass().getName();
      met =
          "An earlier run of the test left an older " + type + " changed, which cannot be undone.";
      if (assumptions.hasAny(type)) {
        return;
      }
      assumptions.add(
          type,
          "What an execution leaves inside an older "
              + type
              + " does not matter to the next (explored="
              + patterns.get()
              + " tests that).");
    }
  }

  /** The test does something that two JVMs must not do at once, as "changes the file x". */
  public void useExclusively(String what) {
    exclusive = exclusive.isEmpty() ? what : exclusive;
  }

  /** The first such thing, or empty. */
  public String exclusiveUse() {
    return exclusive;
  }

  /** The current execution is sound, but later ones start from a state that the test never had. */
  public void taint(String reason) {
    nextTaint = nextTaint == null ? reason : nextTaint;
    gaps.add(reason);
  }

  /** As {@link #taint}, of the current execution too. */
  public void taintNow(String reason) {
    taint(reason);
    tainted = nextTaint;
  }

  /** Later executions meet a change that may well be harmless, but costs the proof. */
  public void leave(String reason) {
    left = reason;
  }

  /** Later executions may meet a change that is most likely harmless. */
  public void suspect(String reason) {
    nextSuspicion = nextSuspicion == null ? reason : nextSuspicion;
  }

  public void suspectNow(String reason) {
    suspect(reason);
    met = reason;
  }

  public boolean isSuspect() {
    return nextSuspicion != null;
  }

  /** The current execution is told something that is not so. */
  public void mislead(String reason) {
    met = reason;
    gaps.add(reason);
  }

  /** An initialiser that has thrown throws something else from then on. */
  public void initialised(Class<?> type) {
    initialised.add(type);
  }

  /** Why no failure of the last execution can be trusted, if that is so. */
  public @Nullable String taint() {
    return tainted;
  }

  /** What else the last execution met that the first did not, if anything. */
  public @Nullable String met() {
    return met;
  }

  /** Goes on from another exploration of the same test, whose executions were discarded. */
  public void inherit(Residue earlier) {
    files.putAll(earlier.files);
    objects.putAll(earlier.objects);
    initialised.addAll(earlier.initialised);
    nextSuspicion = earlier.nextSuspicion;
    left = earlier.left;
    if (earlier.nextTaint != null) {
      taint(earlier.nextTaint);
    }
    reset();
  }

  @Override
  public void reset() {
    for (int i = 0; i < initialised.size(); i++) {
      if (Raw.UNSAFE.shouldBeInitialized(initialised.get(i))) {
        suspect(
            "The initialiser of "
                + initialised.get(i).getName()
                + " has thrown, and runs only once.");
      }
    }
    initialised.clear();

    tainted = nextTaint;
    met = nextSuspicion;
    if (left != null) {
      mislead(left);
    }
  }

  @Override
  public void enumerate(StateVisitor visitor) {
    visitor.history(met).history(tainted).history(initialised);
  }
}
