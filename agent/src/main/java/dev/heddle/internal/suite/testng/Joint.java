package dev.heddle.internal.suite.testng;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls inside TestNG that go through Heddle, by the names that they have in 6.14 and 7. */
enum Joint {
  /** All the suites of a run. */
  SUITES("run", "runSuites"),
  /** All the invocations of a test with a {@code threadPoolSize}. */
  POOL("", "invokePooledTestMethods"),
  /** One row or repetition of a test, with its set-up, listeners and tear-down. */
  INVOCATION("", "invokeMethod"),
  /** The set-up or the tear-down methods of an invocation. */
  CONFIGURATIONS("invokeMethod", "runConfigMethods", "invokeConfigurations"),
  /** One set-up or tear-down method, of any level. */
  CONFIGURATION(
      "invokeConfigurationMethod", "invokeConfigurable", "invokeMethodConsideringTimeout"),
  /** The test method. */
  TEST("invokeMethod", "invokeMethod", "invokeHookable", "invokeWithTimeout"),
  /** A look at the test's {@code expectedExceptions}. */
  EXPECTATION("", "isExpectedException", "wrongException", "noException"),
  LISTENERS(
      "",
      "runInvokedMethodListeners",
      "runConfigurationListeners",
      "runTestResultListener",
      "runTestListeners"),
  DATA_PROVIDER("invokeDataProvider", "invokeMethodNoCheckedException");

  /** Empty for any. */
  private final String caller;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  private final List<String> callees;

  Joint(String caller, String... callees) {
    this.caller = caller;
    this.callees = List.of(callees);
  }

  /**
   * @param helper whether the callee belongs to the class that calls the test's own methods, where
   *     {@code invokeMethod} means something else
   */
  static @Nullable Joint at(String caller, String callee, boolean helper) {
    for (Joint joint : values()) {
      boolean callsTheTest = joint == CONFIGURATION || joint == TEST || joint == DATA_PROVIDER;
      if (callsTheTest == helper
          && joint.callees.contains(callee)
          && (joint.caller.isEmpty() || joint.caller.equals(caller))) {
        return joint;
      }
    }
    return null;
  }
}
