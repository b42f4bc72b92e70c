package dev.heddle.samples.libraries;

import dev.heddle.Failure;
import dev.heddle.Scenario;
import java.io.IOException;
import java.nio.file.Path;

/** Public bugs in released libraries. The build copies each release named here into one folder. */
enum LibraryBug {
  JCTOOLS_119("SpscQueueScenario", "jctools-core", "1.2", "1.2.1", Failure.Kind.EXCEPTION),
  JCTOOLS_205("NonBlockingMapScenario", "jctools-core", "2.1.1", "2.1.2", Failure.Kind.EXCEPTION),
  JCTOOLS_205_BY_OPERATIONS(
      "NonBlockingMapOperations", "jctools-core", "2.1.1", "2.1.2", Failure.Kind.EXCEPTION),
  GSON_625("RecursiveTypesScenario", "gson", "2.10", "2.10.1", Failure.Kind.EXCEPTION),
  GUAVA_2743("CacheComputeScenario", "guava", "21.0", "22.0", Failure.Kind.DEADLOCK),
  LOG4J_44032("StackTraceLinesScenario", "log4j", "1.2.15", "1.2.16", Failure.Kind.EXCEPTION),
  POOL_149("PoolInvalidateScenario", "commons-pool", "1.5.2", "1.5.3", Failure.Kind.DEADLOCK),
  POOL_184("PoolEvictionScenario", "commons-pool", "1.5.5", "1.5.6", Failure.Kind.DEADLOCK),
  POOL_263("PoolCloseScenario", "commons-pool2", "2.2", "2.3", Failure.Kind.EXCEPTION);

  /** A name, as a class literal would link the scenario against the wrong release or none. */
  private final String scenario;

  private final String artifact;
  private final String buggyVersion;
  private final String fixedVersion;
  final Failure.Kind kind;

  LibraryBug(
      String scenario,
      String artifact,
      String buggyVersion,
      String fixedVersion,
      Failure.Kind kind) {
    this.scenario = scenario;
    this.artifact = artifact;
    this.buggyVersion = buggyVersion;
    this.fixedVersion = fixedVersion;
    this.kind = kind;
  }

  Scenario onBuggyRelease() throws ReflectiveOperationException, IOException {
    return on(buggyVersion);
  }

  Scenario onFixedRelease() throws ReflectiveOperationException, IOException {
    return on(fixedVersion);
  }

  private Scenario on(String version) throws ReflectiveOperationException, IOException {
    Path jar = Path.of("target", "releases", artifact + "-" + version + ".jar").toRealPath();
    return new ReleaseLoader(jar)
        .loadClass(LibraryBug.class.getPackageName() + "." + scenario)
        .asSubclass(Scenario.class)
        .getConstructor()
        .newInstance();
  }
}
