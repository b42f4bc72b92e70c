package dev.heddle.internal.heap.site;

import dev.heddle.internal.heap.layout.LocationFamily;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The places in rewritten code that hooks are called from, by the number that the code passes. */
public final class Sites {
  /**
   * Overloads can share a place. A schedule can only reveal them together, so a search does too.
   */
  private static final Map<String, LocationFamily> FAMILIES = new HashMap<>();

  private static final Object RESERVED = new Object();

  private static volatile Object[] published = new Object[1 << 14];
  private static Object[] sites = published;
  private static int count = 1;

  private Sites() {}

  /** Numbers a place; 0 is never used. */
  public static synchronized int add(Object description) {
    while (count < sites.length && sites[count] != null) {
      count++;
    }
    makeRoom(count + 1);
    sites[count] = description;
    published = sites;
    return count++;
  }

  /**
   * Keeps numbers for code that an earlier JVM rewrote, unless one of them is taken.
   *
   * @param runs pairs of a first number and a count
   */
  public static synchronized boolean reserve(int[] runs) {
    for (int i = 0; i < runs.length; i += 2) {
      int end = runs[i] + runs[i + 1];
      makeRoom(end);
      for (int site = runs[i]; site < end; site++) {
        if (sites[site] != null) {
          return false;
        }
        sites[site] = RESERVED;
      }
    }
    return true;
  }

  /** Describes reserved places. One that has its description keeps it, since code may use it. */
  public static synchronized void fill(int first, Object[] descriptions) {
    for (int i = 0; i < descriptions.length; i++) {
      if (sites[first + i] == RESERVED) {
        sites[first + i] = descriptions[i];
      }
    }
    published = sites;
  }

  /** The description of a place where arrays are made. */
  public static synchronized LocationFamily family(String key) {
    LocationFamily family = new LocationFamily(key);
    LocationFamily known = FAMILIES.putIfAbsent(key, family);
    return known == null ? family : known;
  }

  public static Object get(int site) {
    return published[site];
  }

  private static void makeRoom(int length) {
    if (length > sites.length) {
      sites = Arrays.copyOf(sites, Math.max(length, sites.length * 2));
    }
  }
}
