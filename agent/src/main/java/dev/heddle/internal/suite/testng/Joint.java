package dev.heddle.internal.suite.testng;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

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
  /** The record of one that has failed or was skipped. */
  TROUBLE("invokeConfigurations", "handleConfigurationFailure", "handleConfigurationSkip"),
  /** The question whether a {@code firstTimeOnly} method is still to be called. */
  CLAIM("invokeConfigurations", "add"),
  /** The question whether a failed set-up rules the test out. */
  GUARD("invokeMethod", "hasConfigurationFailureFor", Joint.PASSED),
  /** The question to a retry analyser. */
  RETRY("", "retry"),
  /** The wait for the tests of a parallel suite. */
  TIME_OUT("", "awaitTermination", "invokeAll"),
  /** The test method. */
  TEST("invokeMethod", "invokeMethod", "invokeHookable", "invokeWithTimeout"),
  /** A look at the test's {@code expectedExceptions}. */
  EXPECTATION("", "isExpectedException", "wrongException", "noException"),
  LISTENERS(
      "",
      "addInvokedMethod",
      "runInvokedMethodListeners",
      "runConfigurationListeners",
      "runTestResultListener",
      "runTestListeners"),
  DATA_PROVIDER("invokeDataProvider", "invokeMethodNoCheckedException");

  /** The guard of TestNG 6, which asks the opposite. */
  static final String PASSED = "confInvocationPassed";

  private static final String HELPER = "MethodInvocationHelper";
  private static final Set<String> INVOKERS =
      Set.of("TestNG", "Invoker", "TestInvoker", "ConfigInvoker");
  private static final Set<String> WAITERS = Set.of("TestRunner", "TestTaskExecutor", "ThreadUtil");

  /** Empty for any. */
  private final String caller;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> callees;

  Joint(String caller, String... callees) {
    this.caller = caller;
    this.callees = List.of(callees);
  }

  /** Takes the simple name of the class that makes the call. */
  static @Nullable Joint at(String type, String caller, MethodInsnNode call) {
    for (Joint joint : values()) {
      if (joint.callees.contains(call.name)
          && (joint.caller.isEmpty() || joint.caller.equals(caller))
          && joint.fits(type, call)) {
        return joint;
      }
    }
    return null;
  }

  static boolean mayBeIn(String type) {
    return type.equals(HELPER) || INVOKERS.contains(type) || WAITERS.contains(type);
  }

  /**
   * In the helper, which calls the suite's own methods, {@code invokeMethod} means another thing.
   */
  private boolean fits(String type, MethodInsnNode call) {
    boolean helper = call.owner.endsWith(HELPER);
    boolean invoker = INVOKERS.contains(type);
    return switch (this) {
      case TIME_OUT -> WAITERS.contains(type) && call.desc.contains("TimeUnit");
      case CLAIM -> invoker && call.owner.equals("java/util/Set");
      case DATA_PROVIDER -> helper;
      case CONFIGURATION, TEST -> invoker && helper;
      default -> invoker && !helper && call.owner.startsWith("org/testng/");
    };
  }
}
