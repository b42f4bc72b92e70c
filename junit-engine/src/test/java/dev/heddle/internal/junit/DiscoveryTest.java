package dev.heddle.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import dev.heddle.fixtures.selection.Selectable;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.discovery.PackageNameFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Uses the real launcher, with Jupiter beside the engine, as a build tool does. */
class DiscoveryTest {
  private static final List<String> ALL =
      List.of(
          "heddle a named test",
          "heddle inner()",
          "heddle innermost()",
          "junit-jupiter alsoJupiter()",
          "junit-jupiter covered()",
          "junit-jupiter plain()");
  private static final List<String> NESTED =
      List.of("heddle inner()", "heddle innermost()", "junit-jupiter covered()");

  @Test
  void eachTestOfAClassBelongsToOneEngine() {
    assertThat(found(selectClass(Selectable.class))).isEqualTo(ALL);
  }

  @Test
  void selectsAPackage() {
    assertThat(found(selectPackage(Selectable.class.getPackageName()))).isEqualTo(ALL);
  }

  @Test
  void selectsAClassPathRoot() throws URISyntaxException {
    Path root =
        Path.of(Selectable.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(
            found(
                selectClasspathRoots(Set.of(root)).get(0),
                PackageNameFilter.includePackageNames(Selectable.class.getPackageName())))
        .isEqualTo(ALL);
  }

  @Test
  void selectsANestedClass() {
    assertThat(found(selectClass(Selectable.Inner.class))).isEqualTo(NESTED);
  }

  @Test
  void selectsAMethod() {
    assertThat(found(selectMethod(Selectable.class, "alsoJupiter")))
        .containsExactly("junit-jupiter alsoJupiter()");
    assertThat(found(selectMethod(Selectable.Inner.class, "inner")))
        .containsExactly("heddle inner()");
  }

  @Test
  void selectsEachTestByItsUniqueId() {
    assertThat(tests(selectClass(Selectable.class)))
        .hasSameSizeAs(ALL)
        .allSatisfy(
            test -> assertThat(tests(selectUniqueId(test.getUniqueId()))).containsExactly(test));
  }

  @Test
  void selectsAClassByItsUniqueId() {
    String id = "[engine:heddle]/[class:" + Selectable.class.getName() + "]/[nested-class:Inner]";
    assertThat(found(selectUniqueId(id))).containsExactly("heddle inner()", "heddle innermost()");
  }

  @Test
  void tagsReachNestedTests() {
    assertThat(found(selectClass(Selectable.class), TagFilter.includeTags("slow")))
        .isEqualTo(NESTED);
  }

  private static List<String> found(DiscoverySelector selector, Filter<?>... filters) {
    return tests(selector, filters).stream()
        .map(
            test ->
                test.getUniqueIdObject().getEngineId().orElseThrow() + " " + test.getDisplayName())
        .sorted()
        .toList();
  }

  private static List<TestIdentifier> tests(DiscoverySelector selector, Filter<?>... filters) {
    TestPlan plan =
        LauncherFactory.create()
            .discover(
                LauncherDiscoveryRequestBuilder.request()
                    .selectors(selector)
                    .filters(filters)
                    .build());
    return plan.getRoots().stream()
        .flatMap(root -> plan.getDescendants(root).stream())
        .filter(TestIdentifier::isTest)
        .toList();
  }
}
