package dev.heddle.internal.surefire;

import java.util.HashSet;
import java.util.Set;
import org.apache.maven.surefire.report.PojoStackTraceWriter;
import org.apache.maven.surefire.report.ReportEntry;
import org.apache.maven.surefire.report.RunListener;
import org.apache.maven.surefire.report.SimpleReportEntry;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Passes the platform's events to Surefire 2.12.4, with one test set for each top-level class. */
final class Reporting implements TestExecutionListener {
  private final RunListener surefire;
  private final Set<String> setNames = new HashSet<>();
  private String setName = "";

  Reporting(RunListener surefire) {
    this.surefire = surefire;
  }

  @Override
  public void executionStarted(TestIdentifier node) {
    if (depth(node) == 1) {
      openSet(node);
    }
    if (node.isTest()) {
      surefire.testStarting(entry(node));
    }
  }

  @Override
  public void executionSkipped(TestIdentifier node, String reason) {
    if (depth(node) <= 1) {
      openSet(node);
    }
    surefire.testSkipped(SimpleReportEntry.ignored(setName, node.getLegacyReportingName(), reason));
    closeSet(node);
  }

  @Override
  public void executionFinished(TestIdentifier node, TestExecutionResult result) {
    boolean succeeded = result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
    if (depth(node) == 0) {
      if (succeeded) {
        return;
      }
      openSet(node);
    }
    if (!succeeded) {
      reportProblem(node, result);
    } else if (node.isTest()) {
      surefire.testSucceeded(entry(node));
    }
    closeSet(node);
  }

  private void reportProblem(TestIdentifier node, TestExecutionResult result) {
    if (!node.isTest()) {
      surefire.testStarting(entry(node));
    }
    String name = node.getLegacyReportingName();
    Throwable cause = result.getThrowable().orElseGet(() -> new IllegalStateException(name));
    ReportEntry entry =
        SimpleReportEntry.withException(
            setName, entry(node).getName(), new PojoStackTraceWriter(setName, name, cause));
    if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
      surefire.testSkipped(SimpleReportEntry.ignored(setName, entry.getName(), cause.toString()));
    } else if (cause instanceof AssertionError) {
      surefire.testFailed(entry);
    } else {
      surefire.testError(entry);
    }
  }

  private void openSet(TestIdentifier node) {
    String name =
        node.getSource().orElse(null) instanceof ClassSource source
            ? source.getClassName()
            : node.getDisplayName();
    // Two engines may run one class, and the name of a set is the name of its report file.
    String engine = node.getUniqueIdObject().getEngineId().orElse("");
    setName = setNames.add(name) ? name : name + "-" + engine;
    surefire.testSetStarting(new SimpleReportEntry(setName, setName));
  }

  private void closeSet(TestIdentifier node) {
    if (depth(node) <= 1) {
      surefire.testSetCompleted(new SimpleReportEntry(setName, setName));
    }
  }

  /** Surefire takes a name apart as "method(class)". */
  private ReportEntry entry(TestIdentifier node) {
    String method = node.getLegacyReportingName().replaceAll("\\([^)]*\\)", "");
    return new SimpleReportEntry(setName, method + "(" + setName + ")");
  }

  /** An engine is at 0, and its classes are at 1. */
  private static int depth(TestIdentifier node) {
    return node.getUniqueIdObject().getSegments().size() - 1;
  }
}
