package dev.heddle.internal.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.internal.bridge.HookTable;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A rule that matches nothing is passed over in silence, so a slip in the table shows only here.
 */
class PolicyTest {
  private static final Policy POLICY = Policy.load();

  @Test
  void everyHookExists() {
    HookTable hooks = new HookTable(POLICY);
    assertThat(POLICY.rules())
        .filteredOn(rule -> rule.kind().hasHook() && !rule.kind().namesAFamily())
        .isNotEmpty()
        .allSatisfy(
            rule -> assertThat(hooks.descriptor(rule.hook().split("=", -1)[0])).startsWith("("));
  }

  @Test
  @EnabledOnJre({JRE.JAVA_17, JRE.JAVA_25})
  void everyRuleForTheJdkMatchesUnlessItIsForAnotherRelease() throws IOException {
    NavigableMap<String, Path> classes = new TreeMap<>();
    for (String part :
        List.of(
            "java.base",
            "java.logging",
            "java.management",
            "jdk.management",
            "java.sql",
            "java.prefs",
            "java.instrument",
            "java.desktop/java",
            "jdk.unsupported")) {
      try (Stream<Path> files = Files.walk(Path.of(URI.create("jrt:/" + part)))) {
        files
            .filter(file -> file.toString().endsWith(".class"))
            .forEach(file -> classes.put(nameOf(file), file));
      }
    }
    Stream<Rule> idle =
        POLICY.rules().stream()
            .filter(rule -> Policy.looksLikeJdk(rule.owner()) && !matches(rule, classes));
    assertThat(idle.map(PolicyTest::pattern).distinct())
        .containsExactlyInAnyOrderElementsOf(absent(Runtime.version().feature()));
  }

  @Test
  void onlyGeneratedClassesAreAbsentFromEveryRelease() throws IOException {
    assertThat(absent(17))
        .filteredOn(absent(25)::contains)
        .containsExactlyInAnyOrder(
            "java/lang/Heddle*",
            "jdk/internal/reflect/Generated*",
            "jdk/proxy*",
            "com/sun/proxy/*");
  }

  @Test
  void laterRulesWinAndAClassCoversItsNestedOnes() {
    Policy policy = new Policy("opaque a/*\nsealed a/B\ntrusted a/B.run(I");
    assertThat(Stream.of("a/C", "a/B", "a/B$1", "a/Bb", "b/B").map(policy::guess))
        .containsExactly(
            Treatment.OPAQUE,
            Treatment.SEALED,
            Treatment.SEALED,
            Treatment.OPAQUE,
            Treatment.EXPLORED);
    assertThat(policy.of("a/B").treatmentOf("run", "(I)V")).isEqualTo(Treatment.TRUSTED);
    assertThat(policy.of("a/B").treatmentOf("run", "()V")).isNull();
  }

  @Test
  void anUnknownWordIsRefused() {
    assertThatThrownBy(() -> new Policy("opake a/B")).hasMessageContaining("opake");
  }

  private static Set<String> absent(int release) throws IOException {
    try (var in = PolicyTest.class.getResourceAsStream("absent-from-" + release + ".txt")) {
      return Set.of(new String(in.readAllBytes(), StandardCharsets.UTF_8).strip().split("\\s+"));
    }
  }

  private static boolean matches(Rule rule, NavigableMap<String, Path> classes) {
    String prefix = rule.owner().split("\\*", -1)[0];
    return classes.subMap(prefix, prefix + Character.MAX_VALUE).entrySet().stream()
        .anyMatch(
            type ->
                rule.coversClass(type.getKey())
                    && (rule.name() == null || hasMember(rule, type.getValue())));
  }

  private static boolean hasMember(Rule rule, Path file) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(Files.readAllBytes(file)).accept(node, ClassReader.SKIP_DEBUG);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // A constant's reads are compiled away, so no hook would see them.
    if (rule.kind() == Rule.Kind.LIFT
        && node.fields.stream().anyMatch(field -> field.name.equals(rule.name()))) {
      return true;
    }
    return rule.kind() == Rule.Kind.STATIC
        ? node.fields.stream()
            .anyMatch(field -> rule.coversMember(field.name, "") && field.value == null)
        : node.methods.stream()
            .anyMatch(
                method -> rule.coversMember(method.name, method.desc) && applies(rule, method));
  }

  private static boolean applies(Rule rule, MethodNode method) {
    return switch (rule.kind()) {
      case INTERCEPT -> method.instructions.size() > 0;
      case CONSTANT ->
          Stream.of(method.instructions.toArray())
              .anyMatch(
                  node ->
                      node instanceof IntInsnNode push && rule.hook().endsWith("=" + push.operand));
      default -> true;
    };
  }

  private static String nameOf(Path file) {
    return file.subpath(2, file.getNameCount()).toString().replace(".class", "");
  }

  private static String pattern(Rule rule) {
    return rule.owner() + (rule.name() == null ? "" : "." + rule.name() + rule.descriptor());
  }

  @Test
  void optionsMoveLibrariesButNotTheMachinery() {
    Policy changed =
        POLICY.under(
            SettingsText.apply(
                Settings.DEFAULTS,
                Map.of("explored", "org.slf4j.* java.*", "opaque", "com.acme.*")));

    assertThat(Stream.of("org/slf4j/MDC", "com/acme/Cache", "java/lang/Class").map(changed::guess))
        .containsExactly(Treatment.EXPLORED, Treatment.LIBRARY, Treatment.OPAQUE);
    assertThatThrownBy(
            () ->
                POLICY.under(
                    SettingsText.apply(Settings.DEFAULTS, Map.of("explored", "java.lang.Class"))))
        .hasMessageContaining("cannot change java.lang.Class");
  }
}
