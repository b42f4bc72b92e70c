package dev.heddle.internal.solver;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** The main ArchitectureTest runs before this module is built. */
class SolverArchitectureTest {
  private static final JavaClasses ALL = new ClassFileImporter().importPath("target/classes");

  @Test
  void packagesDependOneWayOnly() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void onePackageKnowsZ3() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..solver.z3")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.microsoft..")
        .check(ALL);
  }
}
