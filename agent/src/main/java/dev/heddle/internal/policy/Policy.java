package dev.heddle.internal.policy;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.heap.layout.Nature;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The one table that says what is done to which class: {@code policy.txt}. */
public final class Policy {
  private final List<Rule> rules = new ArrayList<>();
  private final RuleIndex index;
  private final Map<String, ClassPolicy> classes = new ConcurrentHashMap<>();

  private final List<Rule> receiverRules = new ArrayList<>();
  private final Overrides overrides;
  private final int tableHash;
  private final String identity;

  private Policy(Policy table, Overrides overrides) {
    this.overrides = overrides;
    tableHash = table.tableHash;
    identity = Integer.toHexString(tableHash) + overrides.describe();
    rules.addAll(table.rules);
    index = table.index;
    receiverRules.addAll(table.receiverRules);
  }

  Policy(String table) {
    overrides = Overrides.NONE;
    tableHash = table.hashCode();
    identity = Integer.toHexString(tableHash);
    for (String line : table.split("\n", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        parse(line.trim().split(" ", -1));
      }
    }
    index = new RuleIndex(rules);
    for (Rule rule : rules) {
      if (rule.kind() == Rule.Kind.RECEIVER) {
        receiverRules.add(rule);
      }
    }
  }

  public static Policy load() {
    try (InputStream in = Objects.requireNonNull(Policy.class.getResourceAsStream("policy.txt"))) {
      return new Policy(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same table, under an exploration's options; this very policy if they change nothing. */
  public Policy under(Settings settings) {
    if (overrides.areThoseOf(settings)) {
      return this;
    }
    Policy changed = new Policy(this, new Overrides(settings));
    changed.overrides.requireEffective(changed);
    return changed;
  }

  /** The rule of kind {@code RECEIVER} for a method of this name, whatever its class. */
  public @Nullable Rule receiverRule(String name, String descriptor) {
    for (int i = 0; i < receiverRules.size(); i++) {
      if (receiverRules.get(i).coversMember(name, descriptor)) {
        return receiverRules.get(i);
      }
    }
    return null;
  }

  /** The class's name has dots. A lambda goes with the class that it is written in. */
  public Nature natureOf(String binaryName) {
    int lambda = binaryName.indexOf("$$Lambda");
    return switch (guess(
        (lambda < 0 ? binaryName : binaryName.substring(0, lambda)).replace('.', '/'))) {
      case EXPLORED, TRUSTED -> Nature.EXPLORED;
      case ATOMIC, EXTERNAL -> lambda < 0 ? Nature.STATEFUL : Nature.INERT;
      default -> Nature.INERT;
    };
  }

  /** The same for equal policies, in any JVM. */
  public String identity() {
    return identity;
  }

  public List<Rule> rules() {
    return rules;
  }

  /** The class's name has slashes. */
  public ClassPolicy of(String className) {
    ClassPolicy policy = classes.get(className);
    if (policy == null) {
      Treatment listed = null;
      String listedBy = "";
      boolean dormant = false;
      List<Rule> members = new ArrayList<>();
      for (Rule rule : index.rulesFor(className)) {
        boolean covers = rule.coversClass(className);
        if (covers && rule.name() != null) {
          members.add(rule);
        } else if (covers && rule.kind() == Rule.Kind.TREATMENT) {
          listed = rule.treatment();
          listedBy = rule.owner();
        } else if (covers && rule.kind() != Rule.Kind.EARLY) {
          dormant = rule.kind() == Rule.Kind.DORMANT;
        }
      }
      policy =
          overrides.apply(
              className, new ClassPolicy(listed, listedBy.replace('/', '.'), dormant, members));
      classes.put(className, policy);
    }
    return policy;
  }

  /** The treatment of a class that is known by name alone. */
  public Treatment guess(String className) {
    return of(className).treatment(looksLikeJdk(className));
  }

  public static boolean looksLikeJdk(String className) {
    return className.startsWith("java/")
        || className.startsWith("jdk/")
        || className.startsWith("sun/")
        || className.startsWith("javax/")
        || className.startsWith("com/sun/");
  }

  private void parse(String[] words) {
    String word = words[0].toUpperCase(Locale.ROOT);
    Treatment treatment = null;
    Rule.Kind kind = Rule.Kind.TREATMENT;
    for (Treatment each : Treatment.values()) {
      treatment = each.name().equals(word) ? each : treatment;
    }
    for (Rule.Kind each : Rule.Kind.values()) {
      kind = each.name().equals(word) ? each : kind;
    }
    if (treatment == null && kind == Rule.Kind.TREATMENT) {
      throw new IllegalArgumentException("The policy table has an unknown word: " + words[0]);
    }
    String hook = kind.hasHook() ? words[1] : "";
    for (int i = kind.hasHook() ? 2 : 1; i < words.length; i++) {
      String pattern = words[i];
      int dot = pattern.indexOf('.');
      int open = pattern.indexOf('(') < 0 ? pattern.length() : pattern.indexOf('(');
      rules.add(
          new Rule(
              kind,
              treatment,
              hook,
              dot < 0 ? pattern : pattern.substring(0, dot),
              dot < 0 ? null : pattern.substring(dot + 1, open),
              pattern.substring(open)));
    }
  }
}
