package dev.heddle.internal.report.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFinderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "src/main/java/com/acme/Box.java, target/classes",
    "src/test/java/com/acme/Box.java, target/test-classes",
    "core/src/main/java/com/acme/Box.java, core/target/classes",
    "libs/core/src/jcstress/java/com/acme/Box.java, libs/core/build/classes/java/jcstress",
    "core/target/generated-sources/annotations/com/acme/Box.java, core/target/classes",
    "app/src/com/acme/Box.java, app/out/production/app",
    "demo/com/acme/Box.java, demo",
    "demo/Box.java, demo/classes",
    "Box.java, far/away/classes"
  })
  void theUsualLayoutsAreKnown(String file, String classes) throws IOException {
    project().compile(file, box("com.acme", "mine"), classes);

    assertThat(new SourceFinder(folder).find(List.of("Box.java:4"), List.of(classes), "T"))
        .containsExactly(
            new Excerpt(
                "Box.java:4",
                folder.resolve(file),
                4,
                2,
                List.of("class Box {", "  String name() {", "    return \"mine\";", "  }", "}")));
  }

  @ParameterizedTest
  @CsvSource({"core/target/core-1.0.jar", "core/build/libs/core.jar"})
  void anotherModuleMayComeAsAJar(String jar) throws IOException {
    String file = "core/src/main/java/com/acme/Box.java";
    project().jar(project().compile(file, box("com.acme", "mine"), "scratch"), jar);

    assertThat(cited("Box.java:4", "T", jar)).containsExactly("return \"mine\";");
  }

  @Test
  void aKotlinFileNeedsNeitherItsClassesNameNorItsPackagesFolders() throws IOException {
    Path classes =
        project().compile("x/y/K.java", box("com.acme.shop", "java"), "build/classes/kotlin/main");
    Path type = classes.resolve("com/acme/shop/Box.class");
    String bytes = Files.readString(type, ISO_8859_1);
    Files.writeString(type, bytes.replace("K.java", "All.kt"), ISO_8859_1);
    project()
        .write(
            "src/main/kotlin/shop/All.kt",
            "/*\npackage no */ package com.acme.`shop`\n\nval a = 1");

    assertThat(cited("All.kt:4", "T", classes.toString())).containsExactly("val a = 1");
  }

  @Test
  void ofTwoModulesWithOneClassTheFirstOnTheClassPathCounts() throws IOException {
    project().compile("a/src/test/java/p/Box.java", box("p", "a"), "a/target/test-classes");
    project().compile("b/src/test/java/p/Box.java", box("p", "b"), "b/target/test-classes");

    assertThat(cited("Box.java:4", "T", "b/target/test-classes", "a/target/test-classes"))
        .containsExactly("return \"b\";");
  }

  @Test
  void namesakesAreToldApartByTheirLinesOrByTheTest() throws IOException {
    project().compile("src/a/Box.java", box("a", "a"), "out");
    project().compile("src/b/Box.java", box("b", "b"), "out");
    project().compile("src/c/Box.java", "\n".repeat(10) + box("c", "c"), "out");

    assertThat(cited("Box.java:14", "a.BoxTest", "out")).containsExactly("return \"c\";");
    assertThat(cited("Box.java:4", "a.BoxTest", "out")).isEmpty();
    assertThat(cited("Box.java:4", "b.Box$Nested", "out")).containsExactly("return \"b\";");
  }

  @Test
  void aLineOfALibraryIsNotTakenFromANamesakeInTheProject() throws IOException {
    project().compile("src/a/Box.java", box("a", "mine"), "out");
    project().jar(project().compile("x/Box.java", box("lib", "theirs"), "x"), "repo/lib.jar");

    assertThat(cited("Box.java:4", "a.BoxTest", "out", "repo/lib.jar")).isEmpty();
    assertThat(cited("Box.java:4", "a.BoxTest", "repo/lib.jar")).isEmpty();
  }

  @Test
  void twoTextsThatBothFitGiveNothing() throws IOException {
    project().compile("src/Box.java", box("a", "one"), "out");
    project().write("Box.java", box("a", "one"));
    assertThat(cited("Box.java:4", "T", "out")).containsExactly("return \"one\";");

    project().write("Box.java", box("a", "other"));
    assertThat(cited("Box.java:4", "T", "out")).isEmpty();
  }

  @Test
  void aFileThatNoLongerFitsItsClassesGivesNothing() throws IOException {
    project().compile("Box.java", box("a", "one"), "out");
    project().write("Box.java", "\n\n" + box("a", "one"));

    assertThat(cited("Box.java:4", "T", "out")).isEmpty();
  }

  @Test
  void whatCannotBeReadIsPassedOver() throws IOException {
    project().compile("src/a/Box.java", box("a", "mine"), "out");
    project().write("out/b/Box.class", "no class");
    project().write("broken.jar", "no jar");
    Files.createDirectories(folder.resolve("Box.java"));
    Files.createSymbolicLink(folder.resolve("out/a/loop"), folder.resolve("out"));
    List<String> cited =
        List.of("", "(JDK)", "Box.java", "a/Box.java:4", "Box.java:0", "Box.java:4");

    assertThat(new SourceFinder(folder).find(cited, List.of("missing", "broken.jar", "out"), "T"))
        .extracting(Excerpt::at)
        .containsExactly("Box.java:4");
  }

  @Test
  void aFolderTooLargeToListGivesNothing() throws IOException {
    project().compile("Box.java", box("a", "mine"), "out");
    List<String> cited = List.of("Box.java:4");

    assertThat(new SourceFinder(folder, 3).find(cited, List.of("out"), "T")).hasSize(1);
    assertThat(new SourceFinder(folder, 2).find(cited, List.of("out"), "T")).isEmpty();
  }

  private SampleProject project() {
    return new SampleProject(folder);
  }

  private List<String> cited(String at, String testClass, String... classPath) {
    return new SourceFinder(folder)
        .find(List.of(at), List.of(classPath), testClass).stream()
            .map(excerpt -> excerpt.lines().get(excerpt.line() - excerpt.firstLine()).strip())
            .toList();
  }

  /** It returns the name on line 4. */
  private static String box(String packageName, String name) {
    return """
        package %s;
        class Box {
          String name() {
            return "%s";
          }
        }
        """
        .formatted(packageName, name);
  }
}
