package dev.heddle.junit;

import dev.heddle.Equivalence;
import dev.heddle.MemoryModel;
import dev.heddle.MergeMode;
import dev.heddle.RaceMode;
import dev.heddle.Strategy;
import dev.heddle.TimeoutMode;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.platform.commons.annotation.Testable;

/**
 * Runs a test once for each distinct way in which its threads can interleave. Every execution has a
 * fresh instance of the class, and its own {@code @BeforeEach} and {@code @AfterEach} calls.
 *
 * <p>Beside {@code @Test}, {@code @ParameterizedTest} or another of Jupiter's test annotations, the
 * test stays Jupiter's, with its extensions. On a class, it covers all such tests of the class, its
 * subclasses and its {@code @Nested} classes. Alone on a method, it makes the method a test without
 * extensions, which must return {@code void}, take no parameters, and be neither static nor
 * private.
 *
 * <p>The nearest annotation applies as a whole: one on a method takes no attribute from one on its
 * class. A {@code heddle.NAME} system property or configuration parameter overrides the attribute
 * NAME.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@Testable
public @interface ExploreInterleavings {
  /** Which values a load may see. With several, the test is explored under each, and compared. */
  MemoryModel[] memoryModel() default MemoryModel.SC;

  /** The real time after which the search gives up, such as "500ms", "2m" or "none". */
  String timeLimit() default "30s";

  /** The number of executions after which the search gives up. By default there is none. */
  long maxExecutions() default Long.MAX_VALUE;

  /** Whether an incomplete search fails the test. Otherwise it passes with a warning. */
  boolean requireComplete() default false;

  /** What a data race leads to. */
  RaceMode races() default RaceMode.WARN;

  /** When a sleep or a timeout may end. */
  TimeoutMode timeouts() default TimeoutMode.WHEN_IDLE;

  /** How many spurious wake-ups an execution may have. */
  int spuriousWakeups() default 0;

  /** How often in an execution a weak compare-and-set of the program's may fail for no reason. */
  int spuriousFailures() default 0;

  /** The number of processors that explored code sees. */
  int processors() default 4;

  /** How many entries a store buffer holds; 0 gives SC. By default there is no bound. */
  int bufferBound() default Integer.MAX_VALUE;

  /** Whether an execution that SC cannot give is a failure. */
  boolean requireRobust() default false;

  /** Whether a non-daemon thread that can be left waiting for ever after the test is a deadlock. */
  boolean requireTermination() default false;

  /** Fields whose data races are accepted, as "name", "Class.name" or with the package. */
  String[] benignRaces() default {};

  /** Whether each data race inside a library is printed in full, not one line for each library. */
  boolean libraryRaces() default false;

  /** Classes to explore that would otherwise be opaque, as patterns such as "ch.qos.logback.*". */
  String[] explored() default {};

  /** Classes whose code is not explored. Where {@link #explored} matches too, the longer wins. */
  String[] opaque() default {};

  /** Whether a failure that needs the weak memory model gets a search for its fix. */
  boolean advice() default true;

  /** Where the executions come from. */
  Strategy strategy() default Strategy.BOTH;

  /** The seed of all randomness. */
  long seed() default 0;

  /** How many preemptions an execution may have. By default there is no bound. */
  int preemptionBound() default Integer.MAX_VALUE;

  /** A file that defines a memory model, which then takes the place of {@link #memoryModel}. */
  String modelFile() default "";

  /** Which executions count as the same. */
  Equivalence equivalence() default Equivalence.TRACE;

  /** Whether equal writes, and additions whose result is unused, count as commuting. */
  boolean reduce() default false;

  /** Whether an execution is cut at a state whose futures have been run. */
  MergeMode merge() default MergeMode.AUTO;

  /** Whether a fair cycle in which some thread never calls {@code Heddle.progress()} fails. */
  boolean requireProgress() default false;

  /** A file, or a folder for a file per test, where the search saves its state and resumes. */
  String checkpoint() default "";

  /** How many JVMs share the search, such as "4"; or "auto", one for each core once it is long. */
  String workers() default "1";

  /** The URL of a Spark master whose cluster shares the search. It needs {@code heddle-spark}. */
  String cluster() default "";

  /** How many turns of a loop {@link Strategy#SOLVE} follows, where their number is not known. */
  int unroll() default 8;

  /** Which of the covered tests are explored, as patterns such as "*#transfer*". */
  String[] tests() default "all";

  /** How much Heddle logs about itself: "OFF", "ERROR", "WARN", "INFO" or "DEBUG". */
  String log() default "OFF";

  /** The path of a schedule file of this test, to run that one execution instead of a search. */
  String replay() default "";
}
