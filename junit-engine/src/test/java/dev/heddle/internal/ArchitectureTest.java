package dev.heddle.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Reads the modules' own classes: the agent's jar mixes them, and renames their libraries. */
class ArchitectureTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter().importPath("../runtime/target/classes");
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .importPaths("../runtime/target/classes", "../agent/target/classes", "target/classes");

  @Test
  void packagesDependOneWayOnly() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void theRuntimeKnowsNeitherBytecodeNorJUnit() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.objectweb.asm..", "net.bytebuddy..", "org.junit..", "org.opentest4j..")
        .check(RUNTIME);
  }

  @Test
  void theApiWrapsTheInternalsAndNotTheReverse() {
    noClasses()
        .that()
        .resideInAPackage("dev.heddle.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.heddle")
        .check(RUNTIME);
  }
}
