package dev.heddle.internal.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules for one class.
 *
 * @param listed the treatment that the table gives it, if any
 * @param listedBy the pattern that gives it that, with dots
 * @param dormant whether it goes without hooks while nothing is explored
 */
public record ClassPolicy(
    @Nullable Treatment listed, String listedBy, boolean dormant, List<Rule> members) {
  public Treatment treatment(boolean inJdk) {
    return listed != null ? listed : inJdk ? Treatment.ATOMIC : Treatment.EXPLORED;
  }

  /** The initialisers of the JDK and of opaque classes are sealed. */
  public Treatment treatment(boolean inJdk, String method, String descriptor) {
    Treatment own = treatmentOf(method, descriptor);
    Treatment treatment = own != null ? own : treatment(inJdk);
    return method.equals("<clinit>") && (inJdk || !treatment.isExplored())
        ? Treatment.SEALED
        : treatment;
  }

  public @Nullable Rule find(Rule.Kind kind, String name, String descriptor) {
    for (int i = members.size() - 1; i >= 0; i--) {
      Rule rule = members.get(i);
      if (rule.kind() == kind && rule.coversMember(name, descriptor)) {
        return rule;
      }
    }
    return null;
  }

  /** Whether any rule may be about a member of this name. */
  public boolean namesMember(String name) {
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).coversMember(name, members.get(i).descriptor())) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Treatment treatmentOf(String method, String descriptor) {
    Rule rule = find(Rule.Kind.TREATMENT, method, descriptor);
    return rule == null ? null : rule.treatment();
  }
}
