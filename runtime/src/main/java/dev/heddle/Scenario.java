package dev.heddle;

/** Code to explore: ordinary threads and ordinary assertions. It runs once per execution. */
@FunctionalInterface
public interface Scenario {
  /**
   * Runs the scenario from its start.
   *
   * @throws Throwable anything, which makes the execution a failure
   */
  void run() throws Throwable;
}
