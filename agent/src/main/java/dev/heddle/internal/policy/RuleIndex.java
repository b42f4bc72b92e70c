package dev.heddle.internal.policy;

import dev.heddle.internal.collect.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Spares each class the whole table, which would be a tenth of the start-up. */
final class RuleIndex {
  private final List<Rule> rules;

  /** The places in the table of the rules without a star, by their outermost class. */
  private final Map<String, Ints> exact = new HashMap<>();

  private final Ints starred = new Ints();
  private final Map<String, Ints> starredByFolder = new ConcurrentHashMap<>();

  RuleIndex(List<Rule> rules) {
    this.rules = rules;
    for (int i = 0; i < rules.size(); i++) {
      String owner = rules.get(i).owner();
      if (owner.indexOf('*') >= 0) {
        starred.add(i);
      } else {
        Ints places = exact.getOrDefault(outermost(owner), new Ints());
        places.add(i);
        exact.put(outermost(owner), places);
      }
    }
  }

  /** All that may cover the class, in the table's order. */
  List<Rule> rulesFor(String className) {
    Ints wide = starredIn(className.substring(0, className.lastIndexOf('/') + 1));
    Ints own = exact.get(outermost(className));
    int owned = own == null ? 0 : own.size();
    List<Rule> found = new ArrayList<>();
    for (int i = 0, j = 0; i < wide.size() || j < owned; ) {
      if (own != null && j < owned && (i == wide.size() || own.get(j) < wide.get(i))) {
        found.add(rules.get(own.get(j++)));
      } else {
        found.add(rules.get(wide.get(i++)));
      }
    }
    return found;
  }

  private Ints starredIn(String folder) {
    Ints found = starredByFolder.get(folder);
    if (found == null) {
      found = new Ints();
      for (int i = 0; i < starred.size(); i++) {
        if (rules.get(starred.get(i)).mayCoverIn(folder)) {
          found.add(starred.get(i));
        }
      }
      starredByFolder.put(folder, found);
    }
    return found;
  }

  private static String outermost(String className) {
    int dollar = className.indexOf('$');
    return dollar < 0 ? className : className.substring(0, dollar);
  }
}
