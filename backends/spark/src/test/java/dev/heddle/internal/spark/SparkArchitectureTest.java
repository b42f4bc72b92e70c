package dev.heddle.internal.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** The main ArchitectureTest runs before this module is built. */
class SparkArchitectureTest {
  private static final JavaClasses ALL = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesDependOneWayOnly() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void theExploringJvmLoadsNothingOfSparks() {
    noClasses()
        .that()
        .haveNameMatching("dev\\.heddle\\.internal\\.spark\\.\\w+|.*\\.(Charter|JvmRecipe)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "scala..")
        .check(ALL);
  }
}
