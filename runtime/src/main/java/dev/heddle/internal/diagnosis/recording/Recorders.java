package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.execution.Runner;

/**
 * Makes a recorder for each execution that is to be described. They share what is known of classes.
 */
public final class Recorders {
  private final Runner runner;
  private final OwnCode ownCode;

  public Recorders(Runner runner) {
    this.runner = runner;
    this.ownCode = new OwnCode(runner.request.test().className());
  }

  public Origins origins() {
    return new Origins(new Locator(ownCode, runner.agent));
  }

  public Recorder next() {
    return new Recorder(runner, ownCode);
  }
}
