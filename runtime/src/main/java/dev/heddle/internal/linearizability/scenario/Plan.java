package dev.heddle.internal.linearizability.scenario;

import dev.heddle.internal.collect.Ints;
import java.util.ArrayList;
import java.util.List;

/**
 * One scenario, as a row of <em>slots</em> that each hold a call. The slots fall into sections: the
 * calls before the threads start, those of each thread, and those after the threads are joined.
 */
public final class Plan {
  /** Sets of slots are the bits of a long. */
  public static final int MOST_CALLS = 60;

  public static final Plan NONE = new Plan(new int[0], new int[] {0, 0});

  private final int[] calls;

  /** Past the last slot of each section. */
  private final int[] ends;

  Plan(int[] calls, int[] ends) {
    this.calls = calls;
    this.ends = ends;
  }

  /** Threads without calls are left out. */
  static Plan of(List<List<Integer>> sections) {
    Ints calls = new Ints();
    Ints ends = new Ints();
    for (int i = 0; i < sections.size(); i++) {
      for (int call : sections.get(i)) {
        calls.add(call);
      }
      if (i == 0 || i == sections.size() - 1 || !sections.get(i).isEmpty()) {
        ends.add(calls.size());
      }
    }
    return new Plan(calls.toArray(), ends.toArray());
  }

  public int size() {
    return calls.length;
  }

  /** Their sections are numbered from 1. Section 0 comes before them, and the last after. */
  public int threads() {
    return ends.length - 2;
  }

  public int call(int slot) {
    return calls[slot];
  }

  public int start(int section) {
    return section == 0 ? 0 : ends[section - 1];
  }

  public int end(int section) {
    return ends[section];
  }

  /** The thread that makes a call; 0 for the one that checks. */
  public int threadOf(int slot) {
    int section = 0;
    while (slot >= ends[section]) {
      section++;
    }
    return section > threads() ? 0 : section;
  }

  /** Whether the menu has its calls, and lets them be in these threads. */
  public boolean suits(Menu menu) {
    boolean suits = true;
    for (int slot = 0; slot < size() && suits; slot++) {
      suits = calls[slot] < menu.size();
      for (int other = 0; other < slot && suits; other++) {
        suits = !areConcurrent(slot, other) || !menu.shareAGroup(calls[slot], calls[other]);
      }
    }
    return suits;
  }

  /** Those with one call less, and then those with one call moved out of the threads. */
  public List<Plan> simplerOnes() {
    List<Plan> simpler = new ArrayList<>();
    for (int section = threads() + 1; section >= 0 && size() > 1; section--) {
      for (int place = end(section) - start(section) - 1; place >= 0; place--) {
        List<List<Integer>> sections = sections();
        sections.get(section).remove(place);
        simpler.add(of(sections));
      }
    }
    for (int thread = 1; thread <= threads(); thread++) {
      List<List<Integer>> sooner = sections();
      sooner.get(0).add(sooner.get(thread).remove(0));
      simpler.add(of(sooner));
      List<List<Integer>> later = sections();
      later.get(threads() + 1).add(0, later.get(thread).remove(later.get(thread).size() - 1));
      simpler.add(of(later));
    }
    return simpler;
  }

  public boolean areConcurrent(int slot, int other) {
    return threadOf(slot) != 0 && threadOf(other) != 0 && threadOf(slot) != threadOf(other);
  }

  List<List<Integer>> sections() {
    List<List<Integer>> sections = new ArrayList<>();
    for (int section = 0; section < ends.length; section++) {
      sections.add(new ArrayList<>());
      for (int slot = start(section); slot < end(section); slot++) {
        sections.get(section).add(calls[slot]);
      }
    }
    return sections;
  }
}
