package dev.heddle.internal.agent;

import dev.heddle.internal.logging.Log;
import dev.heddle.internal.policy.Policy;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;

/** Rewrites classes that are loaded: those that the transformer never saw, and dormant ones. */
final class LoadedClasses {
  private static final int MAX_THREADS = 4;

  private final Instrumentation instrumentation;
  private final Transformer transformer;
  private final Dormancy dormancy;
  private int checked;

  LoadedClasses(Instrumentation instrumentation, Transformer transformer, Dormancy dormancy) {
    this.dormancy = dormancy;
    this.instrumentation = instrumentation;
    this.transformer = transformer;
  }

  /** Goes on until rewriting loads no more. */
  void catchUp() {
    while (true) {
      Class<?>[] loaded = instrumentation.getAllLoadedClasses();
      if (loaded.length == checked) {
        return;
      }
      for (Class<?> type : loaded) {
        if (OwnProbes.isCoverageAgent(type)) {
          transformer.expectProbes();
        }
      }
      if (checked == 0) {
        shareOut(List.of(loaded), false);
      } else {
        new Share(List.of(loaded), false).run();
      }
      checked = loaded.length;
    }
  }

  /** Rewrites the classes that two policies treat differently. */
  void followChange(Policy before, Policy after) {
    List<Class<?>> changed = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      String name = type.getName().replace('.', '/');
      if (instrumentation.isModifiableClass(type)
          && (before.of(name).listed() != after.of(name).listed()
              || !before.of(name).listedBy().equals(after.of(name).listedBy()))) {
        changed.add(type);
      }
    }
    retransform(changed);
  }

  /** Takes the hooks out of the dormant classes. */
  void sleep() {
    List<Class<?>> classes = dormancy.setAsleep(true);
    retransform(classes);
    Log.debug("{} classes lost their hooks", classes.size());
  }

  /** Puts them back, if they are out. */
  void wake() {
    try {
      List<Class<?>> classes = dormancy.setAsleep(false);
      if (!classes.isEmpty()) {
        shareOut(classes, true);
        Log.debug("{} classes got their hooks", classes.size());
      }
    } catch (RuntimeException | Error e) {
      // Later explorations would take them for awake.
      transformer.fail("of the JDK", e);
      throw e;
    }
  }

  /**
   * The JDK's classes are most of the start-up. Only the JDK's own loaders may be used from other
   * threads, since the caller could hold the lock of any other.
   */
  private void shareOut(List<Class<?>> loaded, boolean again) {
    ClassLoader own = LoadedClasses.class.getClassLoader();
    boolean safe = own == null || own.getClass().getClassLoader() == null;
    int count = safe ? Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()) : 1;
    List<List<Class<?>>> shares = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      shares.add(new ArrayList<>());
    }
    for (int i = 0; i < loaded.size(); i++) {
      shares.get(loaded.get(i).getClassLoader() == null ? i % count : 0).add(loaded.get(i));
    }
    List<Thread> helpers = new ArrayList<>();
    for (List<Class<?>> share : shares.subList(1, count)) {
      Thread helper = new Thread(new Share(share, again), "heddle-rewriter");
      helper.start();
      helpers.add(helper);
    }
    new Share(shares.get(0), again).run();
    awaitAll(helpers);
  }

  private static void awaitAll(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** One bad class fails a whole batch, so a batch that fails is halved. */
  private void retransform(List<Class<?>> classes) {
    if (classes.isEmpty()) {
      return;
    }
    try {
      instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (classes.size() == 1) {
        Log.warn("{} could not be rewritten: {}", classes.get(0).getName(), e.toString());
        transformer.fail(classes.get(0).getName(), e);
      } else {
        retransform(classes.subList(0, classes.size() / 2));
        retransform(classes.subList(classes.size() / 2, classes.size()));
      }
    }
  }

  private final class Share implements Runnable {
    private final List<Class<?>> classes;

    /** Whether those that the transformer has seen are rewritten too. */
    private final boolean again;

    Share(List<Class<?>> classes, boolean again) {
      this.again = again;
      this.classes = classes;
    }

    @Override
    public void run() {
      try {
        List<Class<?>> missed = new ArrayList<>();
        for (Class<?> type : classes) {
          if (instrumentation.isModifiableClass(type) && (again || transformer.hasMissed(type))) {
            missed.add(type);
          }
        }
        retransform(missed);
      } catch (RuntimeException | Error e) {
        // Lost in another thread, this would leave classes unhooked without a word.
        transformer.fail("of the JDK", e);
        throw e;
      }
    }
  }
}
