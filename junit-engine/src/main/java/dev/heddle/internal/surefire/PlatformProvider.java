package dev.heddle.internal.surefire;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.maven.surefire.providerapi.AbstractProvider;
import org.apache.maven.surefire.providerapi.ProviderParameters;
import org.apache.maven.surefire.report.ConsoleOutputCapture;
import org.apache.maven.surefire.report.ConsoleOutputReceiver;
import org.apache.maven.surefire.report.ReporterFactory;
import org.apache.maven.surefire.report.RunListener;
import org.apache.maven.surefire.suite.RunResult;
import org.apache.maven.surefire.testset.TestSetFailedException;
import org.apache.maven.surefire.util.TestsToRun;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs every engine of the JUnit Platform for Surefire 2.12.4, in its default fork mode. */
public class PlatformProvider extends AbstractProvider {
  private final ProviderParameters parameters;

  protected PlatformProvider(ProviderParameters parameters) {
    this.parameters = parameters;
  }

  @Override
  public Iterator<Class<?>> getSuites() {
    return scan().iterator();
  }

  @Override
  public RunResult invoke(@Nullable Object unused) throws TestSetFailedException {
    List<Class<?>> classes = scan();
    for (Class<?> type : classes) {
      if (Selection.isJUnit3Test(type)) {
        throw new TestSetFailedException(
            type.getName()
                + " is a JUnit 3 style test, which cannot run beside Heddle under this Surefire."
                + " Use maven-surefire-plugin 3 with junit-vintage-engine.");
      }
    }
    ReporterFactory reporters = parameters.getReporterFactory();
    RunListener reporter = reporters.createReporter();
    ConsoleOutputCapture.startCapture((ConsoleOutputReceiver) reporter);
    Launcher launcher = LauncherFactory.create();
    launcher.execute(
        LauncherDiscoveryRequestBuilder.request()
            .selectors(classes.stream().map(DiscoverySelectors::selectClass).toList())
            .filters(Selection.ofMethods(parameters.getTestRequest().getRequestedTestMethod()))
            // The reporter takes one class at a time.
            .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
            .build(),
        new Reporting(reporter));
    return reporters.close();
  }

  private List<Class<?>> scan() {
    TestsToRun found =
        parameters.getScanResult().applyFilter(type -> true, parameters.getTestClassLoader());
    List<Class<?>> classes = new ArrayList<>();
    for (Class<?> type :
        parameters.getRunOrderCalculator().orderTestClasses(found).getLocatedClasses()) {
      classes.add(type);
    }
    return classes;
  }
}
